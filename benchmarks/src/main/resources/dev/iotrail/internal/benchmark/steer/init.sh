#!/busybox sh
# The guest's only process. Each line of /plays is NAME SCRIPT LIMIT MGLRU normal|random.
/busybox mkdir -p /bin /proc /sys /dev /data /cgroup
/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs dev /dev
mount -t cgroup2 cgroup /cgroup
echo +memory >/cgroup/cgroup.subtree_control
until [ -b /dev/nvme0n1 ]; do sleep 0.1; done
# A disk in the guest's own memory is ten times as quick to emulate, and gives the same counts.
insmod /configfs.ko
insmod /null_blk.ko memory_backed=1 gb=1 bs=4096 irqmode=0 max_sectors=1024
dd if=/dev/nvme0n1 of=/dev/nullb0 bs=1M
mount -t ext4 -o noatime /dev/nullb0 /data
ulimit -n 20000
while read -r name script limit mglru advice; do
  sync
  echo 1 >/proc/sys/vm/drop_caches
  echo "$mglru" >/sys/kernel/mm/lru_gen/enabled
  echo "played $name $(/player "/$script" "$limit" "$advice")"
  rmdir /cgroup/play 2>/dev/null
done </plays
poweroff -f
