/* A host that has started Java itself, without Thalweg on its class path. */
#include <jni.h>
#include <stdio.h>
#include <thalweg.h>

int main(int count, char **arguments) {
  JavaVM *vm;
  void *env;
  JavaVMInitArgs options = {.version = JNI_VERSION_10};
  if (count != 2 || JNI_CreateJavaVM(&vm, &env, &options) != JNI_OK) {
    return 2;
  }
  Bmi model;
  register_bmi(&model);
  if (model.initialize(&model, arguments[1]) || model.update(&model) || model.finalize(&model)) {
    fprintf(stderr, "%s\n", thalweg_last_error(&model));
    return 1;
  }
  return 0;
}
