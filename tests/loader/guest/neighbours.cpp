// A program with a Boost.JSON, an RE2 and a libyaml of its own, which need not be those that built the
// loader.

#include <re2/re2.h>
#include <yaml.h>

#include <boost/json.hpp>
#include <boost/version.hpp>
#include <iostream>
#include <service.ucg.hpp>
#include <ucg/load.hpp>

int main() {
  const auto good = ucg::load<app::service>(ucg::text(R"({"db": {"name": "a_b"}})", "json"),
                                            ucg::text("{workers: 3}", "yaml"));
  const auto bad = ucg::load<app::service>(ucg::text(R"({"db": {"name": "A"}})", "json"));
  const auto broken = ucg::load<app::service>(ucg::text("{", "json"));
  std::cout << "Boost " << BOOST_VERSION << ", libyaml " << yaml_get_version_string() << '\n'
            << good.message() << bad.message() << broken.message();
  const bool own_work = boost::json::parse("[1]").at(0) == 1 && RE2::FullMatch("a_b", "[a-z_]+");
  return own_work && good && good->workers == 3 && good->db.name == "a_b" && !bad && !broken ? 0 : 1;
}
