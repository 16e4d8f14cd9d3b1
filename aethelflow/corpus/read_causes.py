"""A read cause is a reason why bytes did not become a tree."""

_CONTAINERS = {
    "unreadable_file": "The file is missing, or may not be read.",
    "empty_file": "The file is named like a treebank but holds nothing.",
    "not_xml": "The file is named like a treebank but holds neither XML nor a known container.",
    "damaged_container": "An archive or compressed file is cut short or corrupt; "
    "the trees that could still be read were.",
    "unsupported_container": "The archive is encrypted, in several volumes, nested too deeply, "
    "or in a format that has to be unpacked first.",
    "dact_file": "A .dact corpus is a Berkeley DB XML database, which has to be converted first.",
}

CAUSES: dict[str, str] = {
    **_CONTAINERS,
    "ill_formed_xml": "The tree is not well-formed XML.",
    "undefined_entity": "The tree uses an entity from a DTD, and no DTD is ever read.",
    "wrong_encoding": "The tree's bytes are not in the declared encoding, "
    "and the right one is not certain.",
    "tree_too_large": "The tree has more bytes or nodes than the limit.",
    "tree_too_deep": "The tree's nodes are nested more deeply than the limit.",
    "missing_attribute": "A node lacks an attribute that its kind of node needs.",
    "invalid_position": "A word's begin attribute is not a token position.",
    "misplaced_node": "A node lies under a word, beside the top node, in another element, "
    "or outside any tree.",
    "duplicate_id": "Two nodes of the tree have the same id. Only older runs have it.",
    "duplicate_position": "Two words of the tree begin at the same position.",
    "empty_parse": "The parser gave no analysis: the tree has no words.",
}

CONTAINER_CAUSES: frozenset[str] = frozenset(_CONTAINERS)
"""The causes that stand for a file or archive, which may have held any number of trees."""

SKIP_REASONS: dict[str, str] = {
    "hidden": "A hidden file, a file in a hidden folder, or macOS metadata.",
    "backup": "An editor's backup copy.",
    "documentation": "A README, licence, DTD, schema or stylesheet.",
    "index": "The index of a compact corpus, which only names its trees.",
    "twin": "A .dact or .data.dz corpus whose trees are read from its twin.",
    "named_twice": "A file that was already reached by another path.",
    "link": "A link inside an archive.",
    "empty_folder": "A folder that was given as input and holds no file.",
    "not_a_treebank": "A file with no Alpino tree in it.",
}
