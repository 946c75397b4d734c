"""A value that may take several forms is merged as the form that it has."""
import pytest


@pytest.mark.parametrize("key, other", [("weight", {"to": "F"}), ("to", {"weight": 1})])
def test_null_removes_a_key_inside_a_list_of_rules(orogen, key, other):
    rules = {"F": ["FF", {**other, key: None}]}
    config = orogen.write_config({"extends": "flat", "trees": {"t": {"grammar": {"rules": rules}}}})
    with_null = orogen.fails("check", config)
    del rules["F"][1][key]
    config = orogen.write_config({"extends": "flat", "trees": {"t": {"grammar": {"rules": rules}}}})
    assert with_null == orogen.fails("check", config)
