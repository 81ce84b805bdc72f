cmake_minimum_required(VERSION 3.21)
project(service LANGUAGES CXX)

find_package(ucg REQUIRED)

ucg_generate(schema SOURCES config/schema.ucg NAMESPACE schema)
ucg_generate(dev_config SOURCES config/dev.ucg NAMESPACE config DEPS schema LOADER)
ucg_generate(prod_config SOURCES config/prod.ucg NAMESPACE config DEPS schema LOADER)

add_executable(service_dev main.cpp)
target_link_libraries(service_dev PRIVATE dev_config)

add_executable(service_prod main.cpp)
target_link_libraries(service_prod PRIVATE prod_config)
target_compile_definitions(service_prod PRIVATE SERVICE_PROD)

# The same settings as prod.yaml, for deployment tools.
ucg_convert(prod_yaml SOURCES config/prod.ucg FORMAT yaml)

# For those who write an orders.yaml: completion in an editor, and a page to look things up in.
ucg_schema(orders_schema SOURCE config/prod.ucg CONSTRAINT service PARTIAL OUTPUT orders.schema.json)
ucg_schema(orders_page SOURCE config/prod.ucg CONSTRAINT service FORMAT markdown ENV_PREFIX ORDERS_ OUTPUT orders.md)
