#include "parser.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <sstream>

#include "kconnect/error.hpp"
#include "terminal.hpp"

namespace kconnect::cli {
namespace {

void declare_option(CLI::App& parser, const Option& option) {
  if (option.value.empty()) {
    parser
        .add_flag_callback(
            option.names, [option] { option.take(""); }, option.help)
        ->group(option.group);
    return;
  }
  const CLI::callback_t take_each = [option](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) option.take(value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", option.names.substr(0, option.names.find(',')), error.what()));
    }
    return true;
  };
  parser.add_option(option.names, take_each, option.help)
      ->type_name(option.value)
      ->group(option.group)
      ->required(option.required)
      ->expected(1, option.most_values)
      ->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::Throw);
}

}  // namespace

Command* parse_command_line(const std::vector<std::unique_ptr<Command>>& commands, int argc, char** argv) {
  CLI::App parser("The cheapest network that stays connected when any k-1 sites or links fail.", "kconnect");
  parser.set_version_flag("--version", "kconnect " KCONNECT_VERSION);
  parser.require_subcommand(0, 1);
  parser.get_formatter()->label("SUBCOMMAND", "COMMAND");
  parser.footer(
      "Exit status: 0 a design, or a check that holds; 1 infeasible, a failed check or a rejected proof;\n"
      "2 bad input or usage; 3 stopped without a design; 4 an internal fault.");

  Command* chosen = nullptr;
  std::vector<std::string> names;
  for (const auto& command : commands) {
    const Syntax syntax = command->syntax();
    CLI::App* own = parser.add_subcommand(syntax.name(), syntax.purpose())->group("Commands");
    own->callback([&chosen, each = command.get()] { chosen = each; });
    for (const Option& option : syntax.options()) declare_option(*own, option);
    names.push_back(syntax.name());
  }

  try {
    parser.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream answer;
    parser.exit(request, answer);
    print(answer.str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    if (const auto named = parser.get_subcommands(); !named.empty()) {
      throw InputError(fmt::format("{}; see 'kconnect {} --help'", error.what(), named.front()->get_name()));
    }
  }
  if (chosen == nullptr) {
    throw InputError(fmt::format("start with one of the commands {}; see 'kconnect --help'", fmt::join(names, ", ")));
  }
  return chosen;
}

}  // namespace kconnect::cli
