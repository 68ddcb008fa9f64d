// How a command declares itself, without CLI11's headers, which take long to compile.
//
// A command is a struct whose members receive its arguments:
//
//   struct DropCommand {
//     std::string name;
//     void Declare(Command& command) { command.Option("NAME", name, "A loaded graph").Required(); }
//     absl::Status Run(Session& session) const;
//   };
//   program.Add<DropCommand>("drop", "Forget a loaded graph");
#pragma once

#include <absl/status/status.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace cutd::cli {

class Session;
using Action = std::function<absl::Status(Session&)>;

// A failure that ends the program with the status of wrong usage.
absl::Status UsageError(std::string_view message);
bool IsUsageError(const absl::Status& status);

class Argument {
 public:
  explicit Argument(CLI::Option* option) : option_(option) {}

  Argument& Required();
  Argument& Value(const std::string& placeholder);  // What the help calls the value: "FILE".
  Argument& OneOf(const std::vector<std::string>& choices);
  Argument& AtLeast(int64_t least);
  Argument& Excludes(Argument other);
  Argument& Needs(Argument other);
  Argument& Under(const std::string& heading);

 private:
  CLI::Option* option_;
};

class Command {
 public:
  template <class Subcommand>
  Command Add(const std::string& name, const std::string& summary) {
    const auto arguments = std::make_shared<Subcommand>();
    return AddAction(
        name, summary, [=](Command& command) { arguments->Declare(command); },
        [=](Session& session) { return arguments->Run(session); });
  }
  // A command that only holds others.
  Command AddGroup(const std::string& name, const std::string& summary);

  // `names` is like "-s,--source", or "GRAPH" for a positional argument.
  Argument Option(const std::string& names, std::string& value, const std::string& help);
  Argument Option(const std::string& names, int64_t& value, const std::string& help);
  Argument Option(const std::string& names, double& value, const std::string& help);
  // May be repeated, each time with `count` values.
  Argument Option(const std::string& names, std::vector<std::string>& values,
                  const std::string& help, int count = 1);
  Argument Flag(const std::string& names, bool& value, const std::string& help);

  // Adds -o FILE, which Session::Present() writes.
  Argument OutputFile(const std::string& help);

  // Ends the help with these command lines, each without the leading "cutctl".
  void Examples(const std::vector<std::string>& lines);

 private:
  friend class CommandLine;
  struct Choice {
    Action action;
    std::string output_file;
  };

  Command(CLI::App* app, Choice* choice) : app_(app), choice_(choice) {}
  Command AddAction(const std::string& name, const std::string& summary,
                    std::function<void(Command&)> declare, Action action);

  CLI::App* app_;
  Choice* choice_;
};

// The whole program's commands, and the one that the user chose.
class CommandLine {
 public:
  CommandLine(const std::string& description, const std::string& version);
  ~CommandLine();

  Command program() { return {app_.get(), &choice_}; }

  // Fails with a usage error. Where help or the version is asked for, prints it and has no action.
  absl::Status Parse(int argc, const char* const* argv);
  const Action& action() const { return choice_.action; }
  const std::string& output_file() const { return choice_.output_file; }

  // The words that name the chosen command, such as "cutctl cluster alpha".
  std::string ChosenName() const;

 private:
  Command::Choice choice_;
  std::unique_ptr<CLI::App> app_;
};

}  // namespace cutd::cli
