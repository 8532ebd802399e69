// Before Python 3.14, a daemon thread that asks for the GIL while the interpreter shuts down is ended by pthread_exit.
// That unwinds its stack, and the first noexcept frame aborts the process. Here such a thread sleeps until the process
// has ended instead, as it does from 3.14 on.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <cstdlib>
#include <exception>

namespace kconnect::python {

[[noreturn]] inline void sleep_until_exit() {
  while (true) ::pause();
}

/// Use this, and never nanobind's gil_scoped_release.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ~ReleasedGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      sleep_until_exit();
    }
  }
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Converting an argument may run Python code, such as a path's __fspath__, below a noexcept frame of nanobind's.
/// A thread that is ended there can be caught only on its way to the abort. Call once.
inline void sleep_instead_of_aborting_at_exit() {
#if PY_VERSION_HEX < 0x030E0000
  static const std::terminate_handler earlier = std::set_terminate([] {
    // Py_IsInitialized turns false as the shutdown begins. By then the main thread has its turn for good.
    if (Py_IsInitialized() == 0 && ::gettid() != ::getpid()) sleep_until_exit();
    earlier();
    std::abort();
  });
#endif
}

}  // namespace kconnect::python
