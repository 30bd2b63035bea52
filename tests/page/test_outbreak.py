"""From a file of infections to a plan that follows the arrows."""

import csv
import io

CASES = "case,infector\nann,\nbob,ann\ncat,ann\ndan,bob\neve,bob\nfox,dan\ngil,\nhal,gil\nivy,\n"


def test_a_line_list_goes_from_upload_to_a_plan_in_three_clicks(page):
    assert "looks like who infected whom" in page.upload("cases.csv", CASES).panel
    page.press("Treat it as a disease").press("Seed 3 index cases").send("budget", 1)
    assert page.headline == "Vaccinating 1 saves 4: the outbreak reaches 5 of 9, down from 9."
    plan = csv.DictReader(io.StringIO(page.download("Download the plan").decode("utf-8-sig")))
    assert {row["id"]: (row["role"], row["round"]) for row in plan} == {
        **dict.fromkeys(["ann", "gil", "ivy"], ("seed", "0")),
        **dict.fromkeys(["cat", "hal"], ("reached", "1")),
        **dict.fromkeys(["dan", "eve", "fox"], ("saved", "")),
        "bob": ("vaccinated", ""),
    }
    assert page.reloaded().headline == page.headline


def test_index_cases_are_offered_only_while_the_arrows_are_followed(page):
    page.upload("cases.csv", CASES).press("Treat it as a disease")
    assert not page.widget("Seed 3 index cases").disabled
    page.set("Follow the arrows", False)
    assert not [button for button in page.app.button if "index case" in button.label]


def test_the_switch_decides_whether_the_infector_is_at_risk(page):
    page.upload("cases.csv", CASES).press("Treat it as a disease").send("budget", 0).send("toggle seed", "dan")
    assert "reaches 2 of 9" in page.headline
    assert "reaches 3 of 9" in page.press("Reverse all").headline
    assert "reaches 6 of 9" in page.set("Follow the arrows", False).headline
    assert not any(edge.get("arrows") for edge in page.parts["drawing"]["edges"])
    assert page.press("Clear seeds").headline == "Place a seed where the outbreak starts."


def test_the_rule_for_a_disease_is_offered_when_the_outbreak_stops_at_once(page):
    page.paste("a b\nb c\nb d\nb e").send("question", "outbreak").send("budget", 0).send("toggle seed", "a")
    assert "reaches 1 of 5" in page.headline
    assert "reaches 5 of 5" in page.press("One neighbour is enough").headline
    assert "Is this a disease?" not in page.panel


def test_a_rule_says_what_it_leaves_as_set(page):
    page.paste("id,parent,threshold\na,,1\nb,a,2\nc,b,1").choose("Rule", "Degree")
    assert page.notices[-1].startswith("3 underlined thresholds stay as set")
    assert "The rule applies to no vertex" in page.sidebar
