"""What a stand-in cc_library gives to its dependents."""

def _fields(**given):
    return {name: given.get(name, depset()) for name in ["headers", "link_items", "search_paths"]}

CcInfo, _new_cc_info = provider(
    doc = "Every field is a depset, and is empty unless it is given.",
    fields = {
        "headers": "the files that may be included",
        "link_items": "structs of an archive and its flags, in the order for the linker",
        "search_paths": "structs of a flag such as -iquote, and a folder",
    },
    init = _fields,
)
