#include "codegen/loader/program_run.hpp"

#include <numeric>

#include "codegen/settings/as_layer.hpp"
#include "grammar/constraints/blame.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/platform/process.hpp"

namespace ucg::loader {
namespace {

Image image_of(const ucg_program& program) {
  std::string bytes;
  for (const ucg_text piece : std::span(program.pieces, program.piece_count))
    bytes.append(piece.data, piece.size);
  return image_from(bytes);
}

}  // namespace

ProgramRun::ProgramRun(const ucg_program& program, FormatSet formats)
    : image_(image_of(program)),
      runtime_(image_.limits),
      host_(image_, formats),
      interpreter_(runtime_, host_, {.strict = image_.strict, .checks_defaults = false}),
      model_(runtime_) {}

const model::Unit& ProgramRun::evaluate() {
  for (const auto& [name, expression] : image_.defines) interpreter_.define(name, expression);
  // The program's own file goes first, because its imports give the others their names.
  for (std::size_t i = image_.headers.size(); i-- > 0;) {
    const Image::Header& header = image_.headers[i];
    File& file = interpreter_.run_file({header.path, header.path});
    exports_.push_front(model::exports_of(file, interpreter_, runtime_, header.constant_name));
    // That is only for a warning, which the build has shown.
    exports_.front().become_structs = false;
  }
  std::vector<const model::Unit*> units;
  for (const Image::Header& header : image_.headers) {
    std::vector<const model::Unit*> dependencies;
    for (const std::size_t index : header.dependencies) dependencies.push_back(units.at(index));
    units.push_back(&model_.add_unit(exports_[units.size()], dependencies));
  }
  return *units.at(units.size() - 1);
}

bool ProgramRun::load(std::size_t index, const Layers& layers) {
  loadables_ = model::loadables_of(evaluate());
  start_ = &loadables_.at(index);
  // The build has shown those warnings, and the layers get as many steps as the files had.
  runtime_.diagnostics.take();
  runtime_.heap.reset_steps();
  bound_ = loading_.emplace(*start_, interpreter_, runtime_, platform::process_variables).run(layers);
  return bound_.has_value();
}

const void* ProgramRun::make_struct(MakeStruct make, Arena& memory) {
  ArmRows rows;
  if (!image_.arms.empty()) {
    for (const model::Schema* choice : model::choices_in(loadables_))
      rows.emplace(choice, &image_.arms.at(rows.size()));
  }
  return struct_for(*bound_, rows, make, memory, runtime_);
}

void ProgramRun::require_same_startup(const Snapshot& now, const Snapshot& older) {
  std::vector<Diagnostic> faults;
  settings::Names paths(loaded(), Spelling::flag);
  for (const auto& [path, older_origin] : now.startup_changes_from(older)) {
    if (faults.size() > max_errors) break;
    const auto target = paths.find(path);
    const Span marked = target ? target->setting.constraint->span : start_->span;
    Span cause;
    // If it is gone, then what took it away is further out.
    for (std::size_t size = target ? target->steps.size() : 0; size > 0 && !cause.known(); --size) {
      const std::span<const Step> steps = std::span(target->steps).first(size);
      cause = blame(bound_->value(), steps, runtime_);
      if (std::accumulate(steps.begin(), steps.end(), bound_->value(), part_of).is_data()) break;
    }
    faults.push_back(error(cause.known() ? cause : marked,
                           cat(ticked(path), " can be set only at start-up, but this would change it"))
                         .with_note(cause.known() ? marked : Span(), "the constraint is here")
                         .with_help(cat("restart the program to change it",
                                        older_origin.empty() ? "" : "; its value now is from ", older_origin))
                         .about(path));
  }
  if (!faults.empty()) throw Failure(first_errors(std::move(faults)));
}

std::string ProgramRun::text(std::string_view format) {
  if (format != "json" && format != "yaml" && format != "toml")
    fail(error({}, cat("unknown format ", ticked(format)))
             .with_help("the formats are `json`, `yaml` and `toml`"));
  const Value layer = settings::as_layer(bound_->value(), loading_->top, {.has_null = format != "toml"});
  return std::string(encode(format_among(layer_formats().writers, format), layer, runtime_, "").text());
}

}  // namespace ucg::loader
