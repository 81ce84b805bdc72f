#include "codegen/lsp/navigator.hpp"

namespace ucg::lsp {
namespace {

bool holds(Span span, Position position) { return span.begin <= position && position < span.end; }

const Node* child_at(const Tree& tree, const Node& parent, Position position) {
  auto children = tree.children(parent);
  const bool is_template = parent.kind == NodeKind::text_template;
  // Only a template and `import … as` have their children out of order.
  if (!is_template && children.size() > 2) {
    children = {std::partition_point(children.begin(), children.end(),
                                     [&](const Node& child) { return child.span.end <= position; }),
                children.end()};
    children = children.first(std::min<std::size_t>(children.size(), 1));
  }
  for (const Node& child : children) {
    if (holds(child.span, position) && (!is_template || child.kind == NodeKind::hole)) return &child;
  }
  return nullptr;
}

}  // namespace

Trail trail_to(const File& file, Position position) {
  Trail trail;
  for (const Node* node = &file.tree.root; node != nullptr; node = child_at(file.tree, *node, position))
    trail.push_back({&file, node});
  return trail;
}

Trail trail_to(Syntax syntax) {
  Trail trail = trail_to(*syntax.file, syntax.node->span.begin);
  while (trail.size() > 1 && trail.back().node != syntax.node) trail.pop_back();
  return trail;
}

Syntax Definition::value() const {
  const bool destructures = owner.kind() == NodeKind::let && owner.child(0).kind() == NodeKind::list;
  return owner.kind() == NodeKind::parameter || destructures ? Syntax() : owner.last_child();
}

Syntax Definition::annotation() const {
  if (owner.kind() == NodeKind::parameter) return owner.size() == 2 ? owner.child(1) : Syntax();
  const std::size_t annotated_size = owner.kind() == NodeKind::field ? 2 : 3;
  return value() && owner.size() == annotated_size ? owner.child(annotated_size - 2) : Syntax();
}

void add_definitions(Syntax owner, std::vector<Definition>& found) {
  const NodeKind kind = owner.kind();
  if (kind == NodeKind::field)
    found.push_back(
        {owner, owner.node->symbol(), owner.file->tree.file->token_span(Span::at(owner.span().begin))});
  if (kind != NodeKind::let && kind != NodeKind::constraint && kind != NodeKind::parameter) return;
  const Node& target = *owner.child(0).node;
  for (const Node& word :
       target.kind == NodeKind::list ? owner.file->tree.children(target) : std::span(&target, 1))
    found.push_back({owner, word.symbol(), word.span});
}

Definition definition_at(const Trail& trail, Position position) {
  std::vector<Definition> near;
  // A name lies at most two nodes below its owner.
  for (const Syntax owner : std::span(trail).last(std::min<std::size_t>(trail.size(), 3)))
    add_definitions(owner, near);
  const auto found = std::find_if(near.begin(), near.end(),
                                  [&](const Definition& each) { return holds(each.span, position); });
  return found != near.end() ? *found : Definition();
}

Span Navigator::binding_of(Syntax name) {
  const auto [entry, is_new] = bindings_.try_emplace(name.file);
  if (is_new) {
    for (const auto& [use, binding] : name.file->resolution.references) entry->second[use.begin] = binding;
  }
  const auto found = entry->second.find(name.span().begin);
  return found != entry->second.end() ? found->second : Span();
}

Definition Navigator::definition_of(Syntax expression) {
  if (expression.node->is_name()) {
    const Position binding = binding_of(expression).begin;
    return binding != 0 ? definition_at(trail_to(*expression.file, binding), binding) : Definition();
  }
  if (!expression.ends_in(NodeKind::member)) return {};
  const std::vector<Definition> fields = fields_of(expression.without_last_step());
  const auto found = std::find_if(fields.rbegin(), fields.rend(), [&](const Definition& field) {
    return field.name == expression.last_child().node->symbol();
  });
  return found != fields.rend() ? *found : Definition();
}

const File* Navigator::imported_by(Syntax import) {
  const Value bindings = analysis_.evaluate(*import.file, std::string(import.text()));
  return bindings.has_role(TupleRole::file) ? analysis_.file_at(analysis_.runtime.heap.origin_of(bindings))
                                            : nullptr;
}

Syntax Navigator::follow(Syntax expression) {
  if (!spend()) return {};
  if (expression.kind() == NodeKind::group && expression.size() == 1) return expression.child(0);
  if (expression.kind() == NodeKind::import) {
    const File* file = imported_by(expression);
    return file != nullptr ? Syntax{file, &file->tree.root} : Syntax();
  }
  if (expression.ends_in(NodeKind::call)) {
    const Syntax callee = settle(expression.without_last_step());
    return callee.kind() == NodeKind::func || callee.kind() == NodeKind::macro ? callee.child(1) : Syntax();
  }
  if (expression.node->is_name() && expression.text() == "self") {
    const Trail trail = trail_to(expression);
    for (std::size_t i = trail.size() - 1; i > 0; --i) {
      if (trail[i].kind() == NodeKind::copy) return trail[i - 1].start(trail[i - 1].index_of(trail[i]));
      if (trail[i].node->has(NodeFlag::has_frame)) return trail[i - 1];
    }
  }
  const Definition definition = definition_of(expression);
  return definition ? definition.value() : Syntax();
}

Syntax Navigator::settle(Syntax expression) {
  while (const Syntax next = follow(expression)) expression = next;
  return expression;
}

void Navigator::add_fields(Syntax expression, std::vector<Definition>& found) {
  for (; expression && spend(); expression = follow(expression)) {
    const NodeKind kind = expression.kind();
    if (kind == NodeKind::tuple || kind == NodeKind::copy || kind == NodeKind::block) {
      for (std::size_t i = 0; i < expression.size(); ++i) {
        const Syntax entry = expression.child(i);
        if (entry.kind() == NodeKind::splice && entry.size() == 1) add_fields(entry.child(0), found);
        add_definitions(entry, found);
      }
    } else if (kind == NodeKind::module) {
      add_fields(expression.child(0), found);
    } else if (expression.ends_in(NodeKind::copy)) {
      const Syntax base = settle(expression.without_last_step());
      if (base.kind() == NodeKind::module)
        return add_fields(base.child(1).size() > 0 ? base.child(1).child(0) : base.child(2), found);
      add_fields(base, found);
      add_fields(expression.last_child(), found);
    } else if (kind == NodeKind::binary && precedence(expression.child(1).node->op) <= Precedence::fallback) {
      for (std::size_t i = 0; i < expression.size(); ++i) add_fields(expression.child(i), found);
    } else if (const Definition named =
                   expression.node->is_name() ? definition_of(expression) : Definition()) {
      add_fields(named.annotation(), found);
    } else if (expression.text() == "mod" && binding_of(expression).known()) {
      // It is bound at the tuple of the module's parameters.
      add_fields(trail_to(*expression.file, binding_of(expression).begin).back(), found);
    }
  }
}

std::vector<Definition> Navigator::fields_of(Syntax expression) {
  std::vector<Definition> found;
  add_fields(expression, found);
  return found;
}

}  // namespace ucg::lsp
