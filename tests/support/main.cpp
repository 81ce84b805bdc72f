#define BOOST_TEST_MODULE ucg
#include <boost/test/unit_test.hpp>
