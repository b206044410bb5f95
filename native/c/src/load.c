/* Makes the Java object org.thalweg.bridge.Bridge. This is the only use of JNI
 * calls; all later ones go through the JNA callback that the bridge hands out. */
#include <stdlib.h>
#include <string.h>

#include "java.h"

enum { LOCAL_REFERENCES = 256 };

/* These helpers do nothing and return NULL once an exception is pending. */

static jclass class_named(JNIEnv *env, const char *name) {
  return (*env)->ExceptionCheck(env) ? NULL : (*env)->FindClass(env, name);
}

static jstring text(JNIEnv *env, const char *utf8) {
  return (*env)->ExceptionCheck(env) ? NULL : (*env)->NewStringUTF(env, utf8);
}

static jmethodID method_of(JNIEnv *env, jclass type, const char *name, const char *signature) {
  return (*env)->ExceptionCheck(env) ? NULL : (*env)->GetMethodID(env, type, name, signature);
}

static jobject construct(JNIEnv *env, jclass type, const char *signature, jobject argument) {
  jmethodID constructor = method_of(env, type, "<init>", signature);
  return constructor ? (*env)->NewObject(env, type, constructor, argument) : NULL;
}

static jobject call(JNIEnv *env, jobject target, const char *name, const char *signature,
                    jobject argument) {
  jclass type = (*env)->ExceptionCheck(env) ? NULL : (*env)->GetObjectClass(env, target);
  jmethodID method = method_of(env, type, name, signature);
  return method ? (*env)->CallObjectMethod(env, target, method, argument) : NULL;
}

static jobject url_of(JNIEnv *env, const char *path) {
  jobject file =
      construct(env, class_named(env, "java/io/File"), "(Ljava/lang/String;)V", text(env, path));
  jobject uri = call(env, file, "toURI", "()Ljava/net/URI;", NULL);
  return call(env, uri, "toURL", "()Ljava/net/URL;", NULL);
}

/* For a Java that the host started itself, without Thalweg on its class path. */
static jclass load_from_jars(JNIEnv *env, char *class_path) {
  jsize count = 1;
  for (const char *c = class_path; *c != '\0'; c++) {
    count += *c == ':';
  }
  jclass url = class_named(env, "java/net/URL");
  jobjectArray urls = url ? (*env)->NewObjectArray(env, count, url, NULL) : NULL;
  for (jsize i = 0; i < count; i++) {
    jobject jar = url_of(env, strsep(&class_path, ":"));
    if (!(*env)->ExceptionCheck(env)) {
      (*env)->SetObjectArrayElement(env, urls, i, jar);
    }
  }
  jobject loader =
      construct(env, class_named(env, "java/net/URLClassLoader"), "([Ljava/net/URL;)V", urls);
  return call(env, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;",
              text(env, "org.thalweg.bridge.Bridge"));
}

static char *describe_exception(JNIEnv *env) {
  jthrowable exception = (*env)->ExceptionOccurred(env);
  (*env)->ExceptionClear(env);
  jstring message = call(env, exception, "toString", "()Ljava/lang/String;", NULL);
  (*env)->ExceptionClear(env);
  const char *reason = message ? (*env)->GetStringUTFChars(env, message, NULL) : NULL;
  char *error = format("Java cannot load Thalweg from %s (%s); install it again", library_folder(),
                       reason ? reason : "no reason given");
  if (reason != NULL) {
    (*env)->ReleaseStringUTFChars(env, message, reason);
  }
  return error;
}

static EntryPoint make_bridge(JNIEnv *env, char **error) {
  jclass type = class_named(env, "org/thalweg/bridge/Bridge");
  if (type == NULL) {
    (*env)->ExceptionClear(env);
    char *class_path = find_class_path(error);
    if (class_path == NULL) {
      return NULL;
    }
    type = load_from_jars(env, class_path);
    free(class_path);
  }
  jobject bridge = construct(env, type, "()V", NULL);
  jmethodID entry_point = method_of(env, type, "entryPoint", "()J");
  jlong address = entry_point ? (*env)->CallLongMethod(env, bridge, entry_point) : 0;
  if ((*env)->ExceptionCheck(env)) {
    *error = describe_exception(env);
    return NULL;
  }
  /* JNA frees a callback when its object is collected. */
  return (*env)->NewGlobalRef(env, bridge) ? (EntryPoint)address : NULL;
}

EntryPoint load_bridge(JNIEnv *env, char **error) {
  if ((*env)->PushLocalFrame(env, LOCAL_REFERENCES) != JNI_OK) {
    *error = describe_exception(env);
    return NULL;
  }
  EntryPoint entry_point = make_bridge(env, error);
  (*env)->PopLocalFrame(env, NULL);
  return entry_point;
}
