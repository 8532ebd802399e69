#pragma once

namespace kconnect::cli {

/// The whole command line. Returns the exit status; every error becomes a message on standard error.
int run(int argc, char** argv);

}  // namespace kconnect::cli
