#pragma once

namespace earshot {

/// From now on Ctrl-C, a hang-up or a request to terminate removes unfinished files, prints `farewell`, and
/// ends the program by that signal, as shells and schedulers expect. A limit on file size becomes an ordinary
/// write error. `farewell` must last.
void endCleanlyOnInterrupt(const char* farewell);

/// `file` must last until keepOnInterrupt() gets the same pointer.
void removeOnInterrupt(const char* file);
void keepOnInterrupt(const char* file);

}  // namespace earshot
