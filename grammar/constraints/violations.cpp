// Says why a value does not fit a constraint. It asks the Checker what fits, and only finds the words.

#include "grammar/constraints/violations.hpp"

#include "grammar/base/c_tokens.hpp"
#include "grammar/constraints/building.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/rules.hpp"
#include "grammar/constraints/slips.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

class Violations {
 public:
  Violations(Runtime& runtime, Span site, Check check, std::vector<Diagnostic>& found)
      : runtime_(runtime), site_(site), check_(check), found_(found) {}

  void collect(Value value, const Constraint& written, const Path& path) {
    if (is_full() || runtime_.checker.fits(value, written)) return;
    if (stack_is_nearly_full()) fail_value_depth();
    const Constraint& constraint = written.resolved();
    if (written.definition() != nullptr) name_ = written.definition();
    if (constraint.is<form::AnyOf>()) return collect_in_arms(value, constraint, path);
    if (constraint.is<form::AllOf>()) {
      const std::size_t before = found_.size();
      for (const Constraint* part : constraint.parts()) {
        if (found_.size() == before) collect(value, *part, path);
      }
    } else if (constraint.is<form::Unique>() && value.is(Kind::list)) {
      repeated_item(value, constraint, path);
    } else if (counts_items(constraint, value)) {
      add(value, constraint, path,
          cat(path.describe(), " must be ", describe(constraint, runtime_), ", but ",
              preview(value, runtime_), " has ",
              preview(runtime_.heap.moved(length_of(value, runtime_.heap), 0), runtime_)),
          "");
    } else if (value.kind() != constraint.traits.kind || value.is_primitive()) {
      mismatch(value, constraint, path);
    } else if (constraint.is<form::Record>()) {
      collect_in_fields(value, constraint, path);
    } else {
      for (std::size_t i = 0; i < value.size() && !is_full(); ++i) {
        collect(value.items()[i], *constraint.parts()[0],
                value.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(value, i)));
      }
    }
  }

 private:
  bool is_full() const { return found_.size() > max_errors; }

  void add(Value value, const Constraint& constraint, const Path& path, std::string message, std::string help,
           Span key = {}) {
    if (is_full()) return;
    const Span written = key.known()                            ? key
                         : runtime_.heap.span_of(value).known() ? runtime_.heap.span_of(value)
                                                                : site_;
    Diagnostic diagnostic = error(written, std::move(message))
                                .with_note(constraint.span, "the constraint is here")
                                .with_help(std::move(help))
                                .about(path.dotted());
    if (is_far_from(written, site_, runtime_))
      diagnostic.notes.push_back(
          {site_, check_ == Check::building ? "the value is built here" : "the value is checked here"});
    found_.push_back(std::move(diagnostic));
  }

  /// Whether what is wrong with the value is its length.
  static bool counts_items(const Constraint& constraint, Value value) {
    const auto* list = constraint.as<form::List>();
    return constraint.traits.allows(value.kind()) &&
           (constraint.is<form::Length>() ||
            (list != nullptr && list->count.value_or(value.size()) != value.size()));
  }

  void repeated_item(Value list, const Constraint& unique, const Path& path) {
    const auto [later, earlier] = *runtime_.checker.first_repeat(list, unique);
    const Value key = unique.as<form::Unique>()->key;
    const Value item = list.items()[later];
    const Value shared = key.is(Kind::func) ? runtime_.caller->call(key, item, unique.span) : item;
    add(item, unique, path.item(later),
        cat(path.item(later).describe(), " and ", path.item(earlier).describe(),
            key.is(Kind::func) ? " both have the key " : " are both ", preview(shared, runtime_)),
        "");
    std::vector<Note>& notes = found_.back().notes;
    const auto shown = [&](std::size_t index) {
      return cat(path.item(index).describe(), " is ", preview(list.items()[index], runtime_, 200));
    };
    notes.insert(notes.begin(), {runtime_.heap.span_of(list.items()[earlier]), shown(earlier)});
    if (key.is(Kind::func)) notes.insert(notes.begin(), {{}, shown(later)});
  }

  void broken_rules(Value value, const form::Record& record, const Path& path) {
    const Value self = with_every_field(value, record, runtime_);
    const auto broken = std::find_if(record.rules.begin(), record.rules.end(), [&](const Formula* rule) {
      return !runtime_.caller->holds(*rule, self, rule->span);
    });
    if (broken == record.rules.end()) return;
    // A field that is written in the copy that made the tuple is the override that broke it.
    Span place = runtime_.heap.span_of(value);
    for (const Symbol name : runtime_.caller->fields_read(**broken)) {
      const Span written = runtime_.heap.span_of(runtime_.field(self, runtime_.symbols.text(name)));
      if (written.begin > place.begin && written.begin >= site_.begin && written.begin < site_.end)
        place = written;
    }
    found_.push_back(broken_rule(**broken, self, path, place.known() ? place : site_, runtime_));
    if (is_far_from(place, site_, runtime_))
      found_.back().notes.push_back({site_, "the value is checked here"});
  }

  std::string how_to_build() const {
    return cat("build it: ",
               ticked(cat(name_ != nullptr ? runtime_.symbols.text(name_->name) : "Name", "{…}")));
  }

  std::string advice(Value value, const Constraints& arms) const {
    std::vector<std::string_view> words;
    for (const Constraint* arm : arms) {
      const Value word = arm->is_word() ? arm->as<form::Exactly>()->value : arm->tag_word();
      if (word.is(Kind::string)) words.push_back(word.as_string());
      if (arm->traits.kind == Kind::func)
        return "to accept the values for which a func is true, write `where(f)`";
      if (arm->is<form::Quantity>() && value.is(Kind::string) && check_ == Check::annotation)
        return "`::` never changes a value; write an int, or give the text for a field of `Name{…}`";
      if (value.is_wide() && arm->is<form::OfKind>() && arm->as<form::OfKind>()->is_signed)
        return "`int` is signed; from 2^63 up, declare a `u64`";
      if (const auto truth = arm->traits.kind == Kind::boolean && value.is(Kind::string)
                                 ? truth_of_word(value.as_string())
                                 : std::nullopt)
        return cat("write ", ticked(*truth ? "true" : "false"), ", with no quotes");
      if (arm->traits.kind == Kind::floating && value.is(Kind::integer)) {
        return cat("write ", ticked(preview(value, runtime_) + ".0"));
      }
    }
    if (runtime_.is_loading && (words.empty() || value.is_null())) return advice_for_layer(value, arms);
    if (value.is_null()) return "add `| NULL` to the constraint to allow that";
    const auto near = value.is(Kind::string) ? nearest(value.as_string(), words) : std::nullopt;
    return near ? cat("did you mean \"", *near, "\"?") : "";
  }

  std::string advice_for_layer(Value value, const Constraints& arms) const {
    const auto allows = [&](Kind kind) {
      return std::any_of(arms.begin(), arms.end(),
                         [&](const Constraint* arm) { return arm->traits.allows(kind); });
    };
    if (value.is_null()) return "give it a value, or take the key out";
    const SourceFile* file = runtime_.sources.file_at(runtime_.heap.origin_of(value));
    if (file == nullptr || !file->has_lines() || allows(value.kind())) return "";
    if (value.is_primitive() && allows(Kind::string)) return "put it in quotes";
    const bool is_number = value.is(Kind::string) && read_double(value.as_string());
    return is_number && (allows(Kind::integer) || allows(Kind::floating)) ? "write it with no quotes" : "";
  }

  void mismatch(Value value, const Constraint& constraint, const Path& path) {
    if (constraint.traits.has(Marking::verbatim) && value.is(Kind::string)) {
      if (const std::string_view problem = why_not_c_tokens(value.as_string()); !problem.empty()) {
        return add(value, constraint, path,
                   cat(path.describe(), " is verbatim, but ", preview(value, runtime_), " ", problem),
                   "write one line of whole C tokens, with balanced brackets and no comment");
      }
    }
    const Constraints arms = arms_of(constraint);
    const bool right_kind =
        std::any_of(arms.begin(), arms.end(), [&](auto arm) { return arm->traits.allows(value.kind()); });
    add(value, constraint, path,
        cat(path.describe(), " must be ", describe(constraint, runtime_), ", but is ",
            right_kind ? preview(value, runtime_) : describe(value, runtime_)),
        advice(value, arms));
  }

  /// How well a value matches an arm's tags and field names, if the arm is for its kind.
  static std::optional<long> likeness(Value value, const Constraint& written) {
    const Constraint& arm = written.resolved();
    std::optional<long> score;
    if (arm.is<form::AllOf>()) {
      for (const Constraint* part : arm.parts()) {
        const Constraint& side = part->without_null();
        const auto own = side.is<form::AllOf>() ? std::nullopt : likeness(value, side);
        if (own) score = score.value_or(0) + *own;
      }
    }
    if (arm.traits.kind != value.kind()) return score;
    score = 0;
    const auto* record = arm.as<form::Record>();
    for (std::size_t i = 0; record != nullptr && i < record->fields->size(); ++i) {
      const Field field = (*record->fields)[i];
      const auto index = value.shape().find(field.name, value.size());
      *score += index ? 2 : -1;
      const Value wanted = field.constraint->tag_word();
      if (!index || !wanted.is(Kind::string) || !value.items()[*index].is(Kind::string)) continue;
      const std::string_view tag = value.items()[*index].as_string();
      *score += tag == wanted.as_string() ? 10000 : nearest(tag, {wanted.as_string()}) ? 1000 : 0;
    }
    return score;
  }

  void collect_in_arms(Value value, const Constraint& constraint, const Path& path) {
    const Constraints arms = arms_of(constraint);
    const Constraint* likeliest = nullptr;
    std::optional<long> best;
    for (std::size_t i = 0; i < arms.size() && !value.is_primitive(); ++i) {
      if (const auto score = likeness(value, *arms[i]); score > best) {
        best = score;
        likeliest = arms[i];
      }
    }
    const std::size_t before = found_.size();
    if (likeliest != nullptr) {
      const auto* outer = std::exchange(siblings_, &arms);
      collect(value, *likeliest, path);
      siblings_ = outer;
    }
    if (found_.size() == before) mismatch(value, constraint, path);
  }

  /// A wrong tag is shown against the tags of all the arms.
  void wrong_tag(Value value, const Field& field, const Path& path) {
    Constraints tags;
    const auto add_tag = [&](const Constraint* tag) {
      if (tag != nullptr && tag->tag_word().is(Kind::string))
        tags.push_back(runtime_.constraints.make(form::Exactly{tag->tag_word()}, {}));
    };
    for (std::size_t i = 0; siblings_ != nullptr && i < siblings_->size(); ++i)
      add_tag((*siblings_)[i]->for_field(field.name));
    if (tags.empty()) add_tag(field.constraint);
    mismatch(value, *runtime_.constraints.any_of(tags, field.constraint->span), path);
  }

  void collect_in_fields(Value value, const Constraint& constraint, const Path& path) {
    const form::Record& record = *constraint.as<form::Record>();
    const Shape& wanted = *record.fields;
    const std::size_t before = found_.size();
    const std::string advice_for_default = cat("`::` fills in no default; ", how_to_build());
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
        if (!field.constraint->is<form::Tag>()) {
          collect(item, *field.constraint, path.field(name));
        } else if (!runtime_.checker.fits(item, *field.constraint)) {
          wrong_tag(item, field, path.field(name));
        }
        continue;
      }
      unknown.push_back(name);
      if (record.open) continue;
      const auto near = nearest(name, unused);
      add(item, constraint, path.field(name), cat("unknown field ", path.field(name).describe()),
          near ? suggestion(name, unused)
               : suggestion(name, runtime_.field_names(wanted, wanted.size()), "the fields are"),
          key_span(name, item, runtime_));
      // A misspelt field is one mistake, not also a missing field.
      if (near) std::erase(unused, *near);
    }
    for (const std::string_view name : unused) {
      if (is_full()) return;
      const std::size_t index = *wanted.find(*runtime_.symbols.find(name), wanted.size());
      const Constraint& field = *wanted[index].constraint;
      if (field.traits.may_be_absent) continue;
      const auto near = nearest(name, unknown);
      add(value, field, path.field(name),
          cat("missing field ", path.field(name).describe(), ", which must be ", describe(field, runtime_)),
          near                                  ? cat("is ", ticked(*near), " a slip for ", ticked(name), "?")
          : record.default_at(index) != nullptr ? advice_for_default
                                                : "");
    }
    if (found_.size() == before && constraint.traits.has_dependents) {
      for (Diagnostic& each : Building(runtime_, site_).faults_of_dependents(constraint, value, path, false))
        found_.push_back(std::move(each));
    }
    if (found_.size() == before) broken_rules(value, record, path);
  }

  Runtime& runtime_;
  Span site_;
  Check check_;
  std::vector<Diagnostic>& found_;
  const Constraints* siblings_ = nullptr;
  /// The innermost name on the way to the constraint at hand.
  const Definition* name_ = nullptr;
};

}  // namespace

void add_violations(std::vector<Diagnostic>& found, Value value, const Constraint& constraint,
                    const Path& path, Span site, Check check, Runtime& runtime) {
  Violations(runtime, site, check, found).collect(value, constraint, path);
}

std::vector<Diagnostic> first_errors(std::vector<Diagnostic> found) {
  if (found.size() > max_errors) {
    found.resize(max_errors);
    found.back().notes.push_back({{}, "there are more violations; these are the first"});
  }
  return found;
}

void require_fit(Value value, const Constraint& constraint, std::string_view subject, Span site,
                 Runtime& runtime) {
  at_place(site, [&] {
    if (constraint.traits.mentions(Marking::secret)) conceal_secrets(value, constraint, runtime);
    const bool fits = runtime.checker.fits(value, constraint);
    if (fits && !constraint.traits.mentions(Marking::deprecated) && !constraint.traits.mentions_duration)
      return;
    std::vector<Diagnostic> found;
    if (!fits) {
      add_violations(found, value, constraint, Path(subject), site, Check::annotation, runtime);
      throw Failure(first_errors(std::move(found)));
    }
    warn_of_deprecated(value, constraint, Path(subject), runtime, found);
    warn_of_other_units(value, constraint, Path(subject), site, runtime, found);
    for (Diagnostic& each : found) runtime.diagnostics.add(std::move(each));
  });
}

bool is_far_from(Span place, Span site, const Store& store) {
  const SourceFile* file = store.sources.file_at(site.begin);
  if (file == nullptr || (place.begin >= site.begin && place.begin < site.end)) return false;
  return !file->contains(place.begin) || file->line_of(place.begin) != file->line_of(site.begin);
}

}  // namespace ucg
