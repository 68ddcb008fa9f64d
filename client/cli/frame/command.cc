#include "client/cli/frame/command.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <absl/strings/cord.h>

#include <charconv>
#include <cmath>

#include "core/base/status.h"

namespace cutd::cli {
namespace {

constexpr const char* kUsageMark = "cutctl/usage";

// Unlike CLI11's own conversion, this reads 010 as ten.
template <class Number>
bool ParseNumber(const std::string& text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() && std::isfinite(number);
}

template <class Number>
CLI::Option* AddNumber(CLI::App& app, const std::string& names, Number& value,
                       const std::string& help, const char* kind) {
  const auto store = [&value](const CLI::results_t& words) { return ParseNumber(words[0], value); };
  return app.add_option(names, store, help)->type_name("N")->check([kind](const std::string& word) {
    Number number{};
    return ParseNumber(word, number) ? "" : fmt::format("{} is not {}", Quoted(word), kind);
  });
}

// Shows only an option's value beside its name, not what it needs or excludes.
class BriefHelp : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    if (option->get_positional() || option->get_expected_max() == 0) return "";
    return " " + option->get_type_name();
  }
};

const CLI::App& Innermost(const CLI::App& program) {
  const CLI::App* app = &program;
  while (!app->get_subcommands().empty()) app = app->get_subcommands().front();
  return *app;
}

std::string MissingCommand(const CLI::App& group, const std::vector<std::string>& unknown) {
  std::string names;
  for (const CLI::App* command : group.get_subcommands({})) {
    names += (names.empty() ? "" : ", ") + command->get_name();
  }
  if (unknown.empty()) return "name a command: " + names;
  return fmt::format("{} is none of the commands {}", Quoted(unknown.front()), names);
}

}  // namespace

absl::Status UsageError(std::string_view message) {
  absl::Status status = InvalidArgument("{}", message);
  status.SetPayload(kUsageMark, absl::Cord());
  return status;
}

bool IsUsageError(const absl::Status& status) { return status.GetPayload(kUsageMark).has_value(); }

Argument& Argument::Required() {
  option_->required();
  return *this;
}

Argument& Argument::Value(const std::string& placeholder) {
  option_->type_name(placeholder);
  return *this;
}

Argument& Argument::OneOf(const std::vector<std::string>& choices) {
  const std::string list = CLI::detail::join(choices, "|");
  option_->type_name(list)->check([=](const std::string& word) {
    const bool known = std::ranges::find(choices, word) != choices.end();
    return known ? "" : fmt::format("{} is not one of {}", Quoted(word), list);
  });
  return *this;
}

Argument& Argument::AtLeast(int64_t least) {
  option_->check([least](const std::string& word) {
    double number = 0;
    const bool enough = ParseNumber(word, number) && number >= static_cast<double>(least);
    return enough ? "" : fmt::format("{} is less than {}", Quoted(word), least);
  });
  return *this;
}

Argument& Argument::Excludes(Argument other) {
  option_->excludes(other.option_);
  return *this;
}

Argument& Argument::Needs(Argument other) {
  option_->needs(other.option_);
  return *this;
}

Argument& Argument::Under(const std::string& heading) {
  option_->group(heading);
  return *this;
}

Command Command::AddGroup(const std::string& name, const std::string& summary) {
  return {app_->add_subcommand(name, summary)->require_subcommand(0, 1)->footer(""), choice_};
}

Command Command::AddAction(const std::string& name, const std::string& summary,
                           std::function<void(Command&)> declare, Action action) {
  Command command = AddGroup(name, summary);
  // Only the chosen command declares its options: all together would take milliseconds.
  command.app_->preparse_callback(
      [command, declare = std::move(declare)](size_t) mutable { declare(command); });
  // An inner command's callback comes before that of the one around it.
  command.app_->callback([choice = choice_, action = std::move(action)] {
    if (!choice->action) choice->action = action;
  });
  return command;
}

Argument Command::Option(const std::string& names, std::string& value, const std::string& help) {
  const auto store = [&value](const CLI::results_t& words) {
    value = words[0];
    return true;
  };
  // An unset shell variable must not pass for an option that was left out.
  const auto filled = [](const std::string& word) { return word.empty() ? "it is empty" : ""; };
  return Argument(app_->add_option(names, store, help)->check(filled));
}

Argument Command::Option(const std::string& names, int64_t& value, const std::string& help) {
  return Argument(AddNumber(*app_, names, value, help, "a whole number"));
}

Argument Command::Option(const std::string& names, double& value, const std::string& help) {
  return Argument(AddNumber(*app_, names, value, help, "a number"));
}

Argument Command::Option(const std::string& names, std::vector<std::string>& values,
                         const std::string& help, int count) {
  const auto store = [&values](const CLI::results_t& words) {
    values = words;
    return true;
  };
  return Argument(app_->add_option(names, store, help)->type_size(count)->take_all());
}

Argument Command::Flag(const std::string& names, bool& value, const std::string& help) {
  const auto raise = [&value] { value = true; };
  return Argument(app_->add_flag_callback(names, raise, help));
}

Argument Command::OutputFile(const std::string& help) {
  return Option("-o,--output", choice_->output_file, help).Value("FILE");
}

void Command::Examples(const std::vector<std::string>& lines) {
  std::string footer = "Examples:";
  for (const std::string& line : lines) footer += "\n  cutctl " + line;
  if (app_->get_parent() != nullptr) {
    footer += "\n\n'cutctl --help' lists the options of every command, such as --json.";
  }
  app_->footer(footer);
}

CommandLine::CommandLine(const std::string& description, const std::string& version)
    : app_(std::make_unique<CLI::App>(description, "cutctl")) {
  app_->fallthrough()->require_subcommand(0, 1)->allow_extras()->group("Commands");
  app_->set_help_flag("-h,--help", "Show this help");
  app_->set_version_flag("--version", "cutctl " + version, "Show the version");
  app_->formatter(std::make_shared<BriefHelp>());
  app_->get_formatter()->label("SUBCOMMAND", "COMMAND");
  app_->get_formatter()->label("Positionals", "Arguments");
  app_->get_formatter()->column_width(32);
}

CommandLine::~CommandLine() = default;

absl::Status CommandLine::Parse(int argc, const char* const* argv) {
  try {
    if (argc <= 1) throw CLI::CallForHelp();
    app_->parse(argc, argv);
  } catch (const CLI::Success& request) {
    app_->exit(request, argc <= 1 ? std::cerr : std::cout);
    return argc <= 1 ? UsageError("name a command") : absl::OkStatus();
  } catch (const CLI::ParseError& error) {
    return UsageError(error.what());
  }
  std::vector<std::string> unknown = app_->remaining(true);
  std::erase(unknown, "--");
  if (!choice_.action) return UsageError(MissingCommand(Innermost(*app_), unknown));
  if (!unknown.empty()) return UsageError("unexpected argument " + Quoted(unknown.front()));
  return absl::OkStatus();
}

std::string CommandLine::ChosenName() const {
  std::string name;
  for (const CLI::App* app = &Innermost(*app_); app != nullptr; app = app->get_parent()) {
    name.insert(0, app->get_name() + (name.empty() ? "" : " "));
  }
  return name;
}

}  // namespace cutd::cli
