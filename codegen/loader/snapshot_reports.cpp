// These run on the caller's own stack, so none of them recurses.

#include "codegen/loader/snapshot.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::loader {
namespace {

/// A file's name could otherwise forge a line of the log.
std::string printable(const std::string& text) {
  const bool is_plain =
      std::none_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < ' '; });
  return is_plain ? text : string_literal(text);
}

}  // namespace

std::vector<std::size_t> Snapshot::inside(std::size_t index) const {
  std::vector<std::size_t> found;
  for (std::size_t i = index + 1; i < parts_[index].end; i = parts_[i].end) found.push_back(i);
  return found;
}

std::string Snapshot::path_of(std::size_t index) const {
  std::vector<std::string_view> steps;
  for (; index != 0; index = parts_[index].holder) steps.push_back(parts_[index].step);
  std::string path;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step)
    path += cat(step == steps.rbegin() ? "" : ".", path_with("", *step));
  return path;
}

std::string Snapshot::origin_of(const Part& part) const {
  return part.line == 0 ? sources_[part.source] : cat(sources_[part.source], ":", std::to_string(part.line));
}

std::string Snapshot::origin(std::string_view path) const {
  const std::string wanted = spelt(path, Spelling::path);
  // A key with a point may be written without its quotes, so there can be several ways down.
  std::vector<std::pair<std::size_t, std::string_view>> pending;
  if (!parts_.empty()) pending.emplace_back(0, wanted);
  while (!pending.empty()) {
    const auto [holder, rest] = pending.back();
    pending.pop_back();
    for (const std::size_t index : inside(holder)) {
      const std::string step =
          rest.starts_with('"') ? path_with("", parts_[index].step) : std::string(parts_[index].step);
      if (rest == step) return origin_of(parts_[index]);
      if (rest.starts_with(step) && rest[step.size()] == '.')
        pending.emplace_back(index, rest.substr(step.size() + 1));
    }
  }
  return {};
}

std::string Snapshot::describe() const {
  std::string out;
  if (!parts_.empty() && parts_[0].is_hidden) return cat(hidden_text, "\n");
  for (std::size_t i = 1; i < parts_.size(); i = is_leaf(i) ? parts_[i].end : i + 1) {
    if (!is_leaf(i)) continue;
    const Part& part = parts_[i];
    const std::string value = part.is_hidden              ? std::string(hidden_text)
                              : part.kind == Kind::string ? string_literal(part.text)
                              : part.kind == Kind::list   ? "[]"
                              : part.kind == Kind::tuple  ? "{}"
                                                          : std::string(part.text);
    out += cat(path_of(i), " = ", value, "  (", printable(origin_of(part)), ")\n");
  }
  return out;
}

bool Snapshot::is_same(std::size_t index, const Snapshot& other, std::size_t other_index) const {
  const std::size_t count = parts_[index].end - index;
  if (count != other.parts_[other_index].end - other_index) return false;
  for (std::size_t i = 0; i < count; ++i) {
    const Part& own = parts_[index + i];
    const Part& theirs = other.parts_[other_index + i];
    if (own.kind != theirs.kind || own.text != theirs.text || own.step != theirs.step ||
        own.end - index != theirs.end - other_index)
      return false;
  }
  return true;
}

std::vector<std::string> Snapshot::changes_from(const Snapshot& older) const {
  std::vector<std::string> paths;
  for (const auto& [now, then] : differences(older, Secrets::hidden))
    paths.push_back(now != none ? path_of(now) : older.path_of(then));
  return paths;
}

std::size_t Snapshot::startup_only_in(std::size_t index) const {
  for (std::size_t i = index; index != none && i < parts_[index].end; ++i) {
    if (parts_[i].is_startup_only) return i;
  }
  return none;
}

std::vector<Snapshot::StartupChange> Snapshot::startup_changes_from(const Snapshot& older) const {
  // The keys inside a secret are parts of it.
  const auto shown_path = [](const Snapshot& snapshot, std::size_t index) {
    for (std::size_t i = index; i != 0; i = snapshot.parts_[i].holder)
      index = snapshot.parts_[i].is_hidden ? i : index;
    return snapshot.path_of(index);
  };
  std::vector<StartupChange> found;
  for (const auto& [now, then] : differences(older, Secrets::shown)) {
    if (const std::size_t was = older.startup_only_in(then); was != none) {
      found.push_back({shown_path(older, was), older.origin_of(older.parts_[was])});
    } else if (const std::size_t is = startup_only_in(now); is != none) {
      found.push_back({shown_path(*this, is), ""});
    }
  }
  return found;
}

std::vector<std::pair<std::size_t, std::size_t>> Snapshot::differences(const Snapshot& older,
                                                                       Secrets secrets) const {
  std::vector<std::pair<std::size_t, std::size_t>> found;
  std::vector<std::pair<std::size_t, std::size_t>> pending;
  if (!parts_.empty()) pending.emplace_back(0, older.parts_.empty() ? none : 0);
  while (!pending.empty()) {
    const auto [now, then] = pending.back();
    pending.pop_back();
    const bool is_in_both = now != none && then != none;
    const bool goes_inside = now != none && (secrets == Secrets::shown || !parts_[now].is_hidden) &&
                             parts_[now].kind >= Kind::list &&
                             (is_in_both ? older.parts_[then].kind == parts_[now].kind
                                         : older.parts_.empty() && (now == 0 || !is_leaf(now)));
    if (!goes_inside) {
      if (!is_in_both || !is_same(now, older, then)) found.emplace_back(now, then);
      continue;
    }
    const std::vector<std::size_t> before = is_in_both ? older.inside(then) : std::vector<std::size_t>();
    std::unordered_map<std::string_view, std::size_t> unmatched;
    for (const std::size_t index : before) unmatched.emplace(older.parts_[index].step, index);
    const auto first = static_cast<std::ptrdiff_t>(pending.size());
    for (const std::size_t index : inside(now)) {
      const auto match = unmatched.extract(parts_[index].step);
      pending.emplace_back(index, match ? match.mapped() : none);
    }
    for (const std::size_t index : before) {
      if (unmatched.contains(older.parts_[index].step)) pending.emplace_back(none, index);
    }
    std::reverse(pending.begin() + first, pending.end());
  }
  return found;
}

}  // namespace ucg::loader
