#include "codegen/host/targets.hpp"

#include "codegen/formats/writing.hpp"
#include "codegen/host/file_io.hpp"

namespace ucg {
namespace {

/// Every file that `file` imports, directly or not, each after those that it imports.
void collect_imports(const File& file, std::set<const File*>& seen, std::vector<File*>& ordered) {
  for (File* imported : file.imports) {
    if (!seen.insert(imported).second) continue;
    collect_imports(*imported, seen, ordered);
    ordered.push_back(imported);
  }
}

std::vector<File*> all_imports(const File& file) {
  std::set<const File*> seen;
  std::vector<File*> ordered;
  collect_imports(file, seen, ordered);
  return ordered;
}

}  // namespace

Targets::Targets(const std::string& path, Session& session) : session_(session) {
  Runtime& runtime = session.runtime;
  Decoding decoding{runtime, path, session.host.read(FileHost::named(path)), 0};
  const auto expect = [&](Kind kind, Value value, const Path& where) {
    require_kind(kind, value, where, "--targets", runtime);
    return value;
  };
  const auto field = [&](Kind kind, Value tuple, std::string_view name, const Path& where) {
    return expect(kind, runtime.field(expect(Kind::tuple, tuple, where), name), where.field(name));
  };
  const auto text = [&](Value tuple, std::string_view name, const Path& where) {
    return std::string(field(Kind::string, tuple, name, where).as_string());
  };
  each_item(expect(Kind::list, read_json(decoding), Path()), Path(), runtime,
            [&](Value entry, const Path& where) {
              Target& target =
                  targets_.emplace_back(Target{text(entry, "name", where), text(entry, "namespace", where),
                                               text(entry, "constant_name", where)});
              const Value deps = field(Kind::list, entry, "deps", where);
              for (const Value name : deps.items()) {
                target.deps.emplace_back(expect(Kind::string, name, where.field("deps")).as_string());
              }
              each_item(field(Kind::list, entry, "sources", where), where.field("sources"), runtime,
                        [&](Value source, const Path& at) {
                          target.headers[FileHost::named(text(source, "file", at)).identity] =
                              text(source, "header", at);
                        });
            });
  if (targets_.empty()) fail({}, cat(ticked(path), " lists no target"));
}

std::string Targets::identity_of(const File& file) const {
  const auto header = targets_[0].headers.find(file.identity);
  return cat(targets_[0].name, "\n", header != targets_[0].headers.end() ? header->second : file.name);
}

std::vector<std::size_t> Targets::visible_from(std::size_t target) const {
  std::vector<std::size_t> visible = {target};
  for (std::size_t next = 0; next < visible.size(); ++next) {
    for (const std::string& name : targets_[visible[next]].deps) {
      const auto found = std::find_if(targets_.begin(), targets_.end(),
                                      [&](const Target& other) { return other.name == name; });
      if (found == targets_.end()) fail({}, cat("the --targets file has no target ", ticked(name)));
      const auto index = static_cast<std::size_t>(found - targets_.begin());
      if (std::find(visible.begin(), visible.end(), index) == visible.end()) visible.push_back(index);
    }
  }
  return visible;
}

void Targets::add_dependencies(cpp::Header& header, File& file, std::size_t target) {
  const std::vector<std::size_t> visible = visible_from(target);
  for (File* imported : all_imports(file)) {
    const auto owner = std::find_if(visible.begin(), visible.end(), [&](std::size_t index) {
      return targets_[index].headers.contains(imported->identity);
    });
    if (owner == visible.end() || imported == &file) continue;
    // Modules let two files import each other, but their headers cannot include each other.
    const std::vector<File*> theirs = all_imports(*imported);
    if (std::find(theirs.begin(), theirs.end(), &file) != theirs.end()) continue;
    if (const cpp::Header* dependency = header_of(*imported, *owner))
      header.dependencies.push_back(dependency);
  }
}

const cpp::Header* Targets::header_of(File& file, std::size_t target) {
  const auto [entry, is_new] = headers_.try_emplace({&file, target});
  std::optional<cpp::Header>& header = entry->second;
  if (!is_new) return header ? &*header : nullptr;
  const Target& owner = targets_[target];
  try {
    header.emplace().exports =
        model::exports_of(file, session_.interpreter, session_.runtime,
                          owner.constant_name.empty() ? model::default_constant_name : owner.constant_name);
  } catch (const Failure& failure) {
    header.reset();
    session_.runtime.diagnostics.add(
        warning(failure.diagnostics.at(0).span,
                cat("the types of ", ticked(owner.name),
                    " are not shared, because its `out` fails here: ", failure.what()))
            .with_help("give both targets the same defines and variables"));
    return nullptr;
  }
  header->name_space = owner.name_space;
  header->include_path = owner.headers.at(file.identity);
  add_dependencies(*header, file, target);
  return &*header;
}

}  // namespace ucg
