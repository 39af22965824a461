/* Opens a file behind the JDK's back. */
#include <fcntl.h>
#include <jni.h>

JNIEXPORT void JNICALL Java_dev_iotrail_it_sources_program_Queries_openAndKeep(JNIEnv *env,
                                                                               jclass type) {
  open("data/file", O_RDONLY);
}
