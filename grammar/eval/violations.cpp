// Says why a value does not fit a constraint. check.cpp has already found that it does not.

#include "grammar/eval/check.hpp"
#include "grammar/eval/path.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/eval/runtime.hpp"
#include "grammar/source/deep_stack.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

class Violations {
 public:
  Violations(Runtime& runtime, Span site) : runtime_(runtime), site_(site) {}

  void collect(Value value, const Constraint& written, bool as_arm, const Path& path) {
    if (is_full() || runtime_.checker.fits(value, written, as_arm)) return;
    if (stack_is_nearly_full()) fail_value_depth();
    const Constraint& constraint = written.resolved();
    if (constraint.form == Form::either) return collect_in_arms(value, constraint, as_arm, path);
    if (constraint.form == Form::both) {
      const std::size_t before = found_.size();
      for (const Constraint* part : constraint.parts) {
        if (found_.size() == before) collect(value, *part, as_arm, path);
      }
    } else if (value.kind() != constraint.kind || value.is_primitive()) {
      mismatch(value, constraint, path);
    } else if (constraint.form == Form::tuple) {
      collect_in_fields(value, constraint, as_arm || constraint.is_arm, path);
    } else {
      for (std::size_t i = 0; i < value.size() && !is_full(); ++i) {
        collect(value.items()[i], *constraint.parts[0], false,
                value.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(value, i)));
      }
    }
  }

  std::vector<Diagnostic> take() {
    if (is_full()) {
      found_.pop_back();
      found_.back().notes.push_back({{}, "there are more violations; these are the first"});
    }
    return std::move(found_);
  }

 private:
  bool is_full() const { return found_.size() > max_errors; }

  bool same_line(Span a, Span b) const {
    const SourceFile* file = runtime_.sources.file_at(a.begin);
    return file != nullptr && file->contains(b.begin) && file->line_of(a.begin) == file->line_of(b.begin);
  }

  void add(Value value, const Constraint& constraint, std::string message, std::string help) {
    if (is_full()) return;
    const Span written = runtime_.heap.span_of(value).known() ? runtime_.heap.span_of(value) : site_;
    Diagnostic diagnostic = error(written, std::move(message))
                                .with_note(constraint.span, "the constraint is here")
                                .with_help(std::move(help));
    const bool within_site = written.begin >= site_.begin && written.begin < site_.end;
    if (site_.known() && !within_site && !same_line(site_, written)) {
      diagnostic.notes.push_back({site_, "the value is checked here"});
    }
    found_.push_back(std::move(diagnostic));
  }

  std::string advice(Value value, const std::vector<const Constraint*>& arms) const {
    std::vector<std::string_view> words;
    for (const Constraint* arm : arms) {
      if (arm->kind == Kind::string && (arm->form == Form::exact || arm->can_tag()))
        words.push_back(arm->value.as_string());
      if (arm->kind == Kind::floating && value.is(Kind::integer)) {
        return cat("write ", ticked(preview(value, runtime_) + ".0"));
      }
    }
    if (value.is_null()) return "add `| NULL` to the constraint to allow that";
    const auto near = value.is(Kind::string) ? nearest(value.as_string(), words) : std::nullopt;
    return near ? cat("did you mean \"", *near, "\"?") : "";
  }

  void mismatch(Value value, const Constraint& constraint, const Path& path) {
    const std::vector<const Constraint*> arms = arms_of(constraint);
    const bool right_kind =
        std::any_of(arms.begin(), arms.end(), [&](auto arm) { return arm->kind == value.kind(); });
    add(value, constraint,
        cat(path.describe(), " must be ", describe(constraint, runtime_), ", but is ",
            right_kind ? preview(value, runtime_) : describe(value, runtime_)),
        advice(value, arms));
  }

  /// How well a tuple matches an arm's tags and field names.
  static long likeness(Value value, const Constraint& arm, bool tagged) {
    if (arm.form != Form::tuple) return 0;
    long score = 0;
    for (std::size_t i = 0; i < arm.fields->size(); ++i) {
      const Field field = (*arm.fields)[i];
      const auto index = value.shape().find(field.name, value.size());
      score += index ? 2 : -1;
      if (!index || !(tagged || arm.is_arm) || !field.constraint->can_tag()) continue;
      const Value tag = value.items()[*index];
      const std::string_view wanted = field.constraint->value.as_string();
      if (tag.is(Kind::string))
        score += tag.as_string() == wanted ? 10000 : nearest(tag.as_string(), {wanted}) ? 1000 : 0;
    }
    return score;
  }

  void collect_in_arms(Value value, const Constraint& constraint, bool as_arm, const Path& path) {
    as_arm = as_arm || constraint.tags_arms;
    const std::vector<const Constraint*> arms = arms_of(constraint);
    const Constraint* likeliest = nullptr;
    for (const Constraint* arm : arms) {
      const Kind kind = arm->form == Form::both ? arm->parts[0]->without_null().kind : arm->kind;
      if (value.is_primitive() || kind != value.kind()) continue;
      if (likeliest == nullptr || likeness(value, *arm, as_arm) > likeness(value, *likeliest, as_arm))
        likeliest = arm;
    }
    const std::size_t before = found_.size();
    if (likeliest != nullptr) {
      const auto* outer = std::exchange(siblings_, &arms);
      collect(value, *likeliest, as_arm, path);
      siblings_ = outer;
    }
    if (found_.size() == before) mismatch(value, constraint, path);
  }

  /// A wrong tag is shown against the tags of all the arms.
  void wrong_tag(Value value, const Field& field, const Path& path) {
    std::vector<const Constraint*> tags;
    const auto add_tag = [&](const Constraint* tag) {
      if (tag == nullptr || !tag->can_tag()) return;
      tags.push_back(
          runtime_.constraints.make({.form = Form::exact, .kind = Kind::string, .value = tag->value}));
    };
    for (std::size_t i = 0; siblings_ != nullptr && i < siblings_->size(); ++i)
      add_tag((*siblings_)[i]->for_field(field.name));
    if (tags.empty()) add_tag(field.constraint);
    mismatch(
        value,
        *runtime_.constraints.make({.form = Form::either, .span = field.constraint->span, .parts = tags}),
        path);
  }

  void collect_in_fields(Value value, const Constraint& constraint, bool tagged, const Path& path) {
    const Shape& wanted = *constraint.fields;
    std::vector<std::string_view> unused;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (!value.shape().find(wanted[i].name, value.size()))
        unused.push_back(runtime_.symbols.text(wanted[i].name));
    }
    std::vector<std::string_view> unknown;
    for (std::size_t i = 0; i < value.size() && !is_full(); ++i) {
      const std::string_view name = runtime_.field_name(value, i);
      const Value item = value.items()[i];
      if (const auto index = wanted.find(value.shape()[i].name, wanted.size())) {
        const Field field = wanted[*index];
        if (!tagged || !field.constraint->can_tag()) {
          collect(item, *field.constraint, false, path.field(name));
        } else if (!item.is(Kind::string) || item.as_string() != field.constraint->value.as_string()) {
          wrong_tag(item, field, path.field(name));
        }
        continue;
      }
      unknown.push_back(name);
      if (constraint.open) continue;
      const auto near = nearest(name, unused);
      add(item, constraint, cat("unknown field ", path.field(name).describe()),
          near ? suggestion(name, unused)
               : suggestion(name, runtime_.field_names(wanted, wanted.size()), "the fields are"));
      // A misspelt field is one mistake, not also a missing field.
      if (near) std::erase(unused, *near);
    }
    for (const std::string_view name : unused) {
      if (is_full()) return;
      const Constraint& field = *wanted[*wanted.find(*runtime_.symbols.find(name), wanted.size())].constraint;
      if (runtime_.checker.fits(Value::absent(), field)) continue;
      const auto near = nearest(name, unknown);
      add(value, field,
          cat("missing field ", path.field(name).describe(), ", which must be ", describe(field, runtime_)),
          near ? cat("is ", ticked(*near), " a slip for ", ticked(name), "?") : "");
    }
  }

  Runtime& runtime_;
  Span site_;
  const std::vector<const Constraint*>* siblings_ = nullptr;
  std::vector<Diagnostic> found_;
};

}  // namespace

std::vector<Diagnostic> Checker::violations(Value value, const Constraint& constraint,
                                            std::string_view subject, Span site) {
  Violations found(runtime_, site);
  found.collect(value, constraint, false, Path(subject));
  return found.take();
}

}  // namespace ucg
