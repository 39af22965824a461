package dev.iotrail.agent.internal.hook;

import static dev.iotrail.agent.internal.weave.HookSite.body;
import static dev.iotrail.agent.internal.weave.HookSite.observe;
import static dev.iotrail.agent.internal.weave.HookSite.replace;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.kernel.MapNatives;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import dev.iotrail.agent.internal.options.SourceOptions;
import dev.iotrail.agent.internal.weave.AccessorSites;
import dev.iotrail.agent.internal.weave.HookSite;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every place in the JDK that is hooked. Where JDKs name a call differently, all names appear. */
final class HookSites {
  private static final String FD = "fd";
  private static final String[] MAPPED_TRANSFERS = {
    "transferToTrustedChannel", "transferFromFileChannel"
  };

  private final Map<Class<?>, List<HookSite>> sites = new LinkedHashMap<>();

  private HookSites() {}

  /**
   * Lists the sites of each class.
   *
   * @param needs some sites matter only if reads are served without the kernel, or steered
   */
  static Map<Class<?>, List<HookSite>> all(Needs needs, @Nullable SourceOptions sources) {
    boolean caching = needs.answersReads();
    HookSites table = new HookSites();
    table.streams();
    table.channels();
    table.transfers();
    table.names();
    table.otherAgents();
    if (sources != null) {
      table.unmaps();
    }
    if (sources != null && sources.metadata()) {
      table.metadata();
      table.listings();
    }
    if (needs.steers()) {
      table.add(
          JdkAccess.type("java.nio.MappedMemoryUtils"),
          observe(MappedCalls.class, "preload", "load0"));
    }
    if (caching) {
      table.offsetReaders();
      table.mappings();
      table.add(SystemCalls.DISPATCHER, observe(FileCalls.class, "lock", "lock0"));
    }
    if (caching && sources == null) {
      table.hits();
    }
    return table.sites;
  }

  static AccessorSites accessors() {
    return new AccessorSites(
        observe(MappedCalls.class, "load"),
        observe(MappedCalls.class, "store"),
        observe(MappedCalls.class, "force"));
  }

  private void streams() {
    add(
        RandomAccessFile.class,
        observe(OpenCalls.class, "openRandomAccess", "open0").on(FD).evenIfItThrows(),
        replace(StreamCalls.class, "randomRead", "read0").on(FD),
        replace(StreamCalls.class, "randomReadBytes", "readBytes", "readBytes0").on(FD),
        replace(StreamCalls.class, "randomWrite", "write0").on(FD),
        replace(StreamCalls.class, "randomWriteBytes", "writeBytes", "writeBytes0").on(FD),
        replace(StreamCalls.class, "seek", "seek0").on(FD),
        observe(FileCalls.class, "setLength", "setLength0").on(FD).optional(),
        body(PublicNativeBodies.class, "setLength", "setLength").on(FD).optional());
    add(
        FileInputStream.class,
        observe(OpenCalls.class, "openInput", "open0").on(FD).evenIfItThrows(),
        replace(StreamCalls.class, "inputRead", "read0").on(FD),
        replace(StreamCalls.class, "inputReadBytes", "readBytes").on(FD),
        replace(StreamCalls.class, "skip", "skip0").on(FD));
    add(
        FileOutputStream.class,
        observe(OpenCalls.class, "openOutput", "open0").on(FD).evenIfItThrows(),
        replace(StreamCalls.class, "outputWrite", "write").on(FD),
        replace(StreamCalls.class, "outputWriteBytes", "writeBytes").on(FD));
    add(
        FileDescriptor.class,
        observe(FileCalls.class, "close", "close0").on(HookSite.RECEIVER),
        observe(FileCalls.class, "sync", "sync0").on(HookSite.RECEIVER).optional(),
        body(PublicNativeBodies.class, "sync", "sync").on(HookSite.RECEIVER).optional());
  }

  private void channels() {
    add(
        SystemCalls.DISPATCHER,
        replace(ChannelCalls.class, "read", "read0"),
        replace(ChannelCalls.class, "readAt", "pread0"),
        replace(ChannelCalls.class, "scatter", "readv0"),
        replace(ChannelCalls.class, "write", "write0"),
        replace(ChannelCalls.class, "writeAt", "pwrite0"),
        replace(ChannelCalls.class, "gather", "writev0"),
        replace(ChannelCalls.class, "seek", "seek0"),
        observe(FileCalls.class, "sync", "force0"),
        observe(FileCalls.class, "truncate", "truncate0"));
    add(
        JdkAccess.type("sun.nio.ch.SimpleAsynchronousFileChannelImpl"),
        replace(AsyncCalls.class, "submit", "execute")
            .java("(Ljava/lang/Runnable;)V")
            .within("implRead", "implWrite")
            .on("fdObj"));
    add(
        JdkAccess.type("sun.nio.fs.UnixChannelFactory"),
        observe(OpenCalls.class, "openPath", "open").java("(Lsun/nio/fs/UnixPath;II)I"),
        observe(OpenCalls.class, "openInFolder", "openat").java("(I[BII)I"),
        observe(OpenCalls.class, "bind", "set").java("(Ljava/io/FileDescriptor;I)V"));
  }

  private void transfers() {
    Class<?> channel = JdkAccess.type("sun.nio.ch.FileChannelImpl");
    add(
        channel,
        observe(MapCalls.class, "map", "mapInternal")
            .java("(Ljava/nio/channels/FileChannel$MapMode;JJIZ)")
            .within("map", "mapInternal")
            .on(FD),
        observe(MapCalls.class, "mapForTransfer", "map").java("(").within(MAPPED_TRANSFERS).on(FD),
        observe(MapCalls.class, "unmapAfterTransfer", "unmap")
            .java("(Ljava/nio/MappedByteBuffer;)")
            .within(MAPPED_TRANSFERS));
    HookSite transferTo = observe(TransferCalls.class, "transferTo", "transferTo0");
    if (JdkAccess.declares(channel, "transferTo0")) {
      add(channel, transferTo.within("transferToDirectlyInternal"));
    } else {
      add(
          JdkAccess.type("sun.nio.ch.FileDispatcherImpl"),
          transferTo,
          observe(TransferCalls.class, "transferFrom", "transferFrom0").optional());
    }
    add(
        JdkAccess.type("sun.nio.fs.UnixCopyFile", "sun.nio.fs.UnixFileSystem"),
        observe(TransferCalls.class, "copy", "transfer", "directCopy", "bufferedCopy")
            .java("(IIJ")
            .within("copyFile"));
  }

  private void names() {
    add(
        JdkAccess.type("java.io.UnixFileSystem"),
        observe(PathCalls.class, "deleteFile", "delete0").within("delete"),
        observe(PathCalls.class, "renameFile", "rename0").within("rename"));
    add(
        JdkAccess.type("sun.nio.fs.UnixNativeDispatcher"),
        named("unlink", "unlink"),
        named("unlinkInFolder", "unlinkat"),
        named("rename", "rename"),
        named("renameInFolder", "renameat"),
        named("link", "symlink"));
  }

  /** These natives take addresses, so the paths come from the Java method around them. */
  private static HookSite named(String handler, String method) {
    return observe(PathCalls.class, handler, method + "0").within(method).withCallersParameters();
  }

  private void unmaps() {
    add(
        JdkAccess.type("sun.nio.ch.FileChannelImpl$Unmapper"),
        observe(MappedCalls.class, "unmap", "unmap0", "unmap").java("(JJ)I").within("unmap"));
  }

  private void metadata() {
    String file = "(Ljava/io/File;";
    add(
        JdkAccess.type("java.io.UnixFileSystem"),
        observe(MetadataCalls.class, "statFile", "getBooleanAttributes0"));
    add(
        File.class,
        observe(MetadataCalls.class, "statFile", "checkAccess", "getLastModifiedTime").java(file),
        observe(MetadataCalls.class, "fileLength", "getLength").java(file),
        observe(MetadataCalls.class, "listFile", "list").java(file + ")"),
        observe(MetadataCalls.class, "createFile", "createFileExclusively")
            .java("(Ljava/lang/String;)")
            .evenIfItThrows());
    add(
        JdkAccess.type("sun.nio.fs.UnixNativeDispatcher"),
        onPath("stat", "stat0", "lstat0", "access0"),
        onPath("exists", "stat1", "exists0").optional(),
        onPath("statInFolder", "fstatat0"),
        onPath("open", "open0"),
        onPath("openInFolder", "openat0"));
  }

  private static HookSite onPath(String handler, String... natives) {
    return observe(MetadataCalls.class, handler, natives).withCallersParameters().evenIfItThrows();
  }

  private void listings() {
    HookSite begin =
        observe(ListingCalls.class, "begin", "fdopendir").java("(I)J").within("newDirectoryStream");
    add(JdkAccess.type("sun.nio.fs.UnixFileSystemProvider"), begin);
    add(JdkAccess.type("sun.nio.fs.UnixSecureDirectoryStream"), begin);
    add(
        JdkAccess.type("sun.nio.fs.UnixDirectoryStream$UnixDirectoryIterator"),
        observe(ListingCalls.class, "read", "readdir").java("(J)"));
    add(
        JdkAccess.type("sun.nio.fs.UnixDirectoryStream"),
        observe(ListingCalls.class, "close", "closedir").java("(J)"));
  }

  private void otherAgents() {
    Class<?> instrumentation =
        Class.forName(Instrumentation.class.getModule(), "sun.instrument.InstrumentationImpl");
    add(
        Objects.requireNonNull(instrumentation),
        observe(AgentCalls.class, "redefine", "redefineClasses0")
            .within("redefineClasses")
            .withCallersParameters());
  }

  private void mappings() {
    HookSite map = body(MapNativeBodies.class, "map", "map0");
    add(
        MapNatives.OWNER,
        MapNatives.ON_CHANNEL ? map.on(FD) : map,
        body(MapNativeBodies.class, "unmap", "unmap0"));
  }

  /** Without these, a hit is still answered where the native would be called. */
  private void hits() {
    add(
        JdkAccess.type("sun.nio.ch.FileChannelImpl"),
        replace(HitCalls.class, "readAt", "readInternal")
            .java("(Ljava/nio/ByteBuffer;J)I")
            .within("read", "implRead")
            .on(FD)
            .mayDecline()
            .optional(),
        replace(HitCalls.class, "read", "read")
            .java("(Ljava/io/FileDescriptor;Ljava/nio/ByteBuffer;JZI")
            .within("read", "implRead")
            .mayDecline()
            .optional());
  }

  private void offsetReaders() {
    add(
        RandomAccessFile.class,
        body(PublicNativeBodies.class, "position", "getFilePointer").on(FD).optional());
    add(
        FileInputStream.class,
        observe(FileCalls.class, "settle", "available0", "position0").on(FD));
    add(SystemCalls.DISPATCHER, observe(FileCalls.class, "settle", "available0").optional());
  }

  private void add(Class<?> type, HookSite... more) {
    List<HookSite> list = new ArrayList<>(sites.getOrDefault(type, List.of()));
    list.addAll(List.of(more));
    sites.put(type, list);
  }
}
