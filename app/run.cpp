#include "run.hpp"

#include <fmt/core.h>

#include <csignal>
#include <exception>
#include <new>

#include "check_command.hpp"
#include "kconnect/error.hpp"
#include "parser.hpp"
#include "polytope_command.hpp"
#include "solve_command.hpp"
#include "terminal.hpp"
#include "verify_command.hpp"

namespace kconnect::cli {
namespace {

Exit run_chosen_command(int argc, char** argv) {
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(solve_command());
  commands.push_back(check_command());
  commands.push_back(verify_command());
  commands.push_back(polytope_command());
  Command* chosen = parse_command_line(commands, argc, argv);
  return chosen == nullptr ? Exit::success : chosen->run();
}

Exit run_and_report_errors(int argc, char** argv) {
  try {
    return run_chosen_command(argc, argv);
  } catch (const InputError& error) {
    log_error(error.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    log_error("out of memory");
  } catch (const std::exception& error) {
    log_error(fmt::format("internal fault: {}. Please report it, with the input.", error.what()));
  }
  return Exit::internal_fault;
}

}  // namespace

int run(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file over the size limit then fails as on a full disk, with a message.
  return static_cast<int>(run_and_report_errors(argc, argv));
}

}  // namespace kconnect::cli
