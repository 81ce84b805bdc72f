#include <set>

#include "codegen/formats/writing.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

bool is_missing(Value value) { return value.is_null() || value.is(Kind::absent); }

/// The letters that both XML 1.0's fifth edition and older parsers take in a name.
bool is_name_letter(char32_t c) {
  constexpr std::array<std::pair<char32_t, char32_t>, 16> ranges = {{{'A', 'Z'},
                                                                     {'a', 'z'},
                                                                     {'_', '_'},
                                                                     {0xC0, 0xD6},
                                                                     {0xD8, 0xF6},
                                                                     {0xF8, 0x131},
                                                                     {0x141, 0x148},
                                                                     {0x14A, 0x17E},
                                                                     {0x391, 0x3A1},
                                                                     {0x3A3, 0x3CE},
                                                                     {0x410, 0x44F},
                                                                     {0x5D0, 0x5EA},
                                                                     {0x3041, 0x3094},
                                                                     {0x30A1, 0x30FA},
                                                                     {0x4E00, 0x9FA5},
                                                                     {0xAC00, 0xD7A3}}};
  return std::any_of(ranges.begin(), ranges.end(),
                     [c](auto range) { return c >= range.first && c <= range.second; });
}

class XmlWriter {
 public:
  explicit XmlWriter(Encoding& encoding) : runtime_(encoding.runtime), out_(encoding.out) {}

  void write_document(Value document) {
    const Path root;
    require_kind(Kind::tuple, document, root, "xml", runtime_);
    require_known_fields(document, {"version", "encoding", "standalone", "root"}, root, runtime_);
    const Value version = optional_field(document, "version", Kind::string, root);
    if (!is_missing(version) && version.as_string() != "1.0" && version.as_string() != "1.1") {
      reject(version, root.field("version"), R"(but XML has only "1.0" and "1.1")", runtime_);
    }
    out_ << "<?xml version=\"" << (is_missing(version) ? "1.0" : version.as_string()) << "\" encoding=\"";
    write_encoding(optional_field(document, "encoding", Kind::string, root), root.field("encoding"));
    out_ << '"';
    if (const Value standalone = optional_field(document, "standalone", Kind::boolean, root);
        !is_missing(standalone)) {
      out_ << " standalone=\"" << (standalone.as_bool() ? "yes" : "no") << '"';
    }
    out_ << "?>\n";
    write_element(runtime_.field(document, "root"), root.field("root"), 0);
  }

 private:
  static constexpr std::size_t no_indent = ~std::size_t{0};

  Value optional_field(Value tuple, std::string_view name, Kind kind, const Path& path) const {
    const Value value = runtime_.field(tuple, name);
    if (!is_missing(value)) require_kind(kind, value, path.field(name), "xml", runtime_);
    return value;
  }

  void write_encoding(Value encoding, const Path& path) {
    const std::string_view name = is_missing(encoding) ? "UTF-8" : encoding.as_string();
    std::string upper(name);
    std::transform(upper.begin(), upper.end(), upper.begin(), to_upper);
    // Under any other of these, plain ASCII with character references is true to the declaration.
    ascii_only_ = upper != "UTF-8";
    const bool extends_ascii =
        upper.ends_with("ASCII") || upper.starts_with("ISO-8859-") || upper.starts_with("WINDOWS-125");
    if (!is_symbol(name) || (ascii_only_ && !extends_ascii)) {
      reject(encoding, path, "but the output can only be UTF-8, US-ASCII, ISO-8859-n or windows-125n",
             runtime_);
    }
    out_ << name;
  }

  bool is_local_name(std::string_view name) const {
    for (std::size_t at = 0; at < name.size();) {
      const CodePoint c = first_code_point(name.substr(at));
      const bool may_follow = at > 0 && (is_symbol_char(name[at]) || name[at] == '.');
      if ((!is_name_letter(c.value) && !may_follow) || (ascii_only_ && c.size > 1)) return false;
      at += c.size;
    }
    return !name.empty();
  }

  void write_name(std::string_view name, Value owner, const Path& path) {
    const std::size_t colon = name.find(':');
    const std::string_view prefix = name.substr(0, colon);
    if (!is_local_name(prefix) || !is_local_name(name.substr(colon + 1))) {
      fail(runtime_.heap.span_of(owner), cat(ticked(name), ", at ", path.describe(), ", is not an XML name"));
    }
    if (colon != std::string_view::npos && !prefixes_.contains(prefix)) {
      fail(error(runtime_.heap.span_of(owner),
                 cat("the prefix ", ticked(prefix), ", at ", path.describe(), ", has no namespace"))
               .with_help("give this element, or one around it, `ns = {prefix = …, uri = …}`"));
    }
    out_ << name;
  }

  void write_text(Value value, const Path& path, bool in_attribute) {
    if (!value.is(Kind::string)) return out_.write_scalar(value);
    for (std::string_view text = value.as_string(); !text.empty();) {
      const CodePoint c = first_code_point(text);
      const bool is_layout = c.value == '\n' || c.value == '\t';
      if ((c.value < 0x20 && !is_layout && c.value != '\r') || c.value == 0xFFFE || c.value == 0xFFFF) {
        reject(value, path, cat("and XML cannot hold its U+", hexadecimal(c.value, 4)), runtime_);
      }
      if (c.value == '<' || c.value == '>' || c.value == '&' || (c.value == '"' && in_attribute)) {
        out_ << (c.value == '<' ? "&lt;" : c.value == '>' ? "&gt;" : c.value == '&' ? "&amp;" : "&quot;");
      } else if (is_layout ? in_attribute : is_unprintable(c.value) || (ascii_only_ && c.size > 1)) {
        out_ << "&#x" << hexadecimal(c.value, 1) << ';';
      } else {
        out_ << text.substr(0, c.size);
      }
      text.remove_prefix(c.size);
    }
  }

  void write_attribute(std::string_view name, Value value, const Path& path) {
    if (!value.is_primitive()) reject(value, path, "which an XML attribute cannot hold", runtime_);
    out_ << ' ';
    write_name(name, value, path);
    out_ << "=\"";
    write_text(value, path, true);
    out_ << '"';
  }

  /// The attribute that an element's `ns` stands for, and its value.
  std::pair<std::string, Value> namespace_attribute(Value ns, const Path& path) const {
    if (is_missing(ns) || ns.is(Kind::string)) return {"xmlns", ns};
    if (!ns.is(Kind::tuple)) reject(ns, path, "but a namespace is a URI or `{prefix, uri}`", runtime_);
    require_known_fields(ns, {"prefix", "uri"}, path, runtime_);
    const Value prefix = optional_field(ns, "prefix", Kind::string, path);
    const Value uri = runtime_.field(ns, "uri");
    require_kind(Kind::string, uri, path.field("uri"), "xml", runtime_);
    if (is_missing(prefix) || prefix.size() == 0) return {"xmlns", uri};
    if (uri.size() == 0) reject(uri, path.field("uri"), "but a prefix needs a URI", runtime_);
    return {cat("xmlns:", prefix.as_string()), uri};
  }

  void write_element(Value element, const Path& path, std::size_t indent) {
    require_kind(Kind::tuple, element, path, "xml", runtime_);
    require_known_fields(element, {"name", "attrs", "ns", "children"}, path, runtime_);
    runtime_.heap.spend(element.size());
    const Value name = runtime_.field(element, "name");
    require_kind(Kind::string, name, path.field("name"), "xml", runtime_);
    const Value attributes = optional_field(element, "attrs", Kind::tuple, path);
    const auto ns = namespace_attribute(runtime_.field(element, "ns"), path.field("ns"));
    const auto each_attribute = [&](auto visit) {
      if (!is_missing(ns.second)) visit(ns.first, ns.second, path.field("ns"));
      if (is_missing(attributes)) return;
      each_field(attributes, path.field("attrs"), runtime_,
                 [&](std::string_view key, Value value, const Path& at) {
                   runtime_.heap.spend(1);
                   if (value.is_null()) return;
                   if (key == ns.first && !is_missing(ns.second))
                     reject(value, at, "but `ns` declares that namespace too", runtime_);
                   visit(key, value, at);
                 });
    };
    std::vector<std::string_view> declared;
    each_attribute([&](std::string_view key, Value /*value*/, const Path& /*at*/) {
      if (key.starts_with("xmlns:") && prefixes_.insert(key.substr(6)).second)
        declared.push_back(key.substr(6));
      if (key == "xml:space") indent = no_indent;
    });
    out_ << '<';
    write_name(name.as_string(), name, path.field("name"));
    each_attribute(
        [&](std::string_view key, Value value, const Path& at) { write_attribute(key, value, at); });
    const Value children = optional_field(element, "children", Kind::list, path);
    if (children.size() == 0) {
      out_ << "/>";
    } else {
      out_ << '>';
      write_children(children, path.field("children"), indent);
      out_ << "</" << name.as_string() << '>';
    }
    for (const std::string_view prefix : declared) prefixes_.erase(prefix);
  }

  bool is_text(Value node) const {
    return node.is(Kind::string) || (node.is(Kind::tuple) && runtime_.field(node, "name").is(Kind::absent) &&
                                     !runtime_.field(node, "text").is(Kind::absent));
  }

  void write_children(Value children, const Path& path, std::size_t indent) {
    runtime_.heap.spend(children.size());
    // Beside text, a line break would become part of it.
    if (std::any_of(children.items().begin(), children.items().end(),
                    [&](Value node) { return is_text(node); }))
      indent = no_indent;
    each_item(children, path, runtime_, [&](Value node, const Path& at) {
      if (node.is(Kind::string)) return write_text(node, at, false);
      if (is_text(node)) {
        require_known_fields(node, {"text"}, at, runtime_);
        const Value text = optional_field(node, "text", Kind::string, at);
        return is_missing(text) ? void() : write_text(text, at.field("text"), false);
      }
      if (!node.is(Kind::tuple)) reject(node, at, "but a child is an element, a str or `{text}`", runtime_);
      if (indent != no_indent) out_.new_line(indent + 2);
      write_element(node, at, indent == no_indent ? no_indent : indent + 2);
    });
    if (indent != no_indent) out_.new_line(indent);
  }

  Runtime& runtime_;
  TextBuffer& out_;
  bool ascii_only_ = false;
  std::set<std::string_view> prefixes_ = {"xml", "xmlns"};
};

}  // namespace

void write_xml(Value value, Encoding& encoding) { XmlWriter(encoding).write_document(value); }

}  // namespace ucg
