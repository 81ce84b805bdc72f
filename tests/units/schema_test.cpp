// Lowered constraints, and the model that is made of them.

#include <boost/test/unit_test.hpp>

#include "codegen/host/file_host.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/model.hpp"

namespace ucg::test {

struct Modelled {
  void load(const std::string& text) {
    exports =
        model::exports_of(interpreter.run_text("main.ucg", text, ParseMode::file), interpreter, runtime);
    unit = &models.add_unit(exports);
  }
  Value value(std::size_t index) const { return exports.entries[index].value; }
  const Constraint& constraint(std::size_t index) const { return value(index).as_constraint().resolved(); }
  template <class Form>
  const Form& form_of(model::Slot slot) const {
    const auto* form = core_of(slot).schema->as<Form>();
    BOOST_TEST_REQUIRE(form != nullptr);
    return *form;
  }

  ToolSettings settings;
  FileHost host{settings};
  Runtime runtime;
  Interpreter interpreter{runtime, host};
  model::Model models{runtime};
  model::Exports exports;
  const model::Unit* unit = nullptr;
};

BOOST_FIXTURE_TEST_SUITE(schema, Modelled)

BOOST_AUTO_TEST_CASE(a_tag_is_written_out_and_only_in_the_arm) {
  load(R"(constraint Tcp = {kind = "tcp"}; constraint Link = Tcp | int; constraint Maybe = Tcp | NULL;)");
  const auto first_field = [](const Constraint& tuple) {
    return (*tuple.resolved().as<form::Record>()->fields)[0].constraint;
  };
  BOOST_TEST(first_field(constraint(0))->is<form::Like>());
  BOOST_TEST(first_field(*constraint(1).parts()[0])->is<form::Tag>());
  BOOST_TEST(first_field(*constraint(2).parts()[0])->is<form::Like>());
}

BOOST_AUTO_TEST_CASE(absent_is_not_null) {
  load(
      "constraint T = {like = 0, optional = T | NULL}; let t :: T = {like = NULL}; let rows = [{a = 1}, "
      "{}];");
  const auto& members = form_of<model::Record>(unit->slots[0]).members;
  BOOST_TEST((members[0].slot.nullable && !members[0].may_be_absent));
  BOOST_TEST((members[1].slot.nullable && members[1].may_be_absent));
  const model::Member& lacked = form_of<model::Record>(form_of<model::List>(unit->slots[2]).item).members[0];
  BOOST_TEST((!lacked.slot.nullable && lacked.may_be_absent));
}

BOOST_AUTO_TEST_CASE(ranges_and_comments_are_kept) {
  load("constraint T = {\n// How many.\nn = u8 & in 1..9}; let plain = {n = 1};");
  const model::Member& declared = form_of<model::Record>(unit->slots[0]).members[0];
  BOOST_TEST(runtime.symbols.text(declared.documentation) == "How many.");
  BOOST_TEST(form_of<model::Scalar>(declared.slot).type->name == "u8");
  BOOST_TEST(declared.slot.constraint->parts()[1]->as<form::Range>()->high.as_int() == 9);
  const model::Member& inferred = form_of<model::Record>(unit->slots[1]).members[0];
  BOOST_TEST(
      (form_of<model::Scalar>(inferred.slot).type->name == "i64" && inferred.slot.constraint == nullptr));
}

BOOST_AUTO_TEST_CASE(binding_records_each_arm) {
  load(R"(let l :: [{k = "a"} | {k = "b", by = int | str}] = [{k = "b", by = "me"}, {k = "a"}];)");
  const model::Bound list = bind(unit->slots[0], value(0), runtime);
  const std::uint64_t steps = runtime.heap.steps_left();
  BOOST_TEST(list.item(0).arm().schema().as<model::Record>()->tag == "b");
  BOOST_TEST(list.item(1).arm().schema().as<model::Record>()->tag == "a");
  BOOST_TEST(list.item(0).arm().member(1).arm().schema().as<model::Scalar>()->type->name == "str");
  BOOST_TEST(runtime.heap.steps_left() == steps);
}

BOOST_AUTO_TEST_CASE(a_schema_holds_only_what_it_has_room_for) {
  load(
      R"(let single :: f32 = 0.5; let t = {g = single}; let fits = {g = 0.1}; let long = {g = 0.123456789012};
          let more = {g = 0.5, h = 1}; let fewer = {}; let other = {g = "s"};)");
  BOOST_TEST(can_hold(unit->slots[1], value(2), runtime));
  for (std::size_t i = 3; i < 7; ++i)
    BOOST_TEST(!can_hold(unit->slots[1], value(i), runtime), exports.entries[i].name);
}

BOOST_AUTO_TEST_CASE(values_with_the_same_types_share_one_constraint) {
  load(
      R"(let a = {x = [1, 2], y = ""}; let b = {x = [3], y = "b"}; let c = {x = [""], y = ""}; let d = {x = [1]};)");
  const auto types = [&](std::size_t index, bool open) {
    return &runtime.constraints.types_of(value(index), open);
  };
  BOOST_TEST(types(0, true) == types(1, true));
  for (const Constraint* other : {types(0, false), types(2, true), types(3, true)})
    BOOST_TEST(other != types(0, true));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
