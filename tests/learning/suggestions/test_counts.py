from wirecoder.learning.suggestions.counts import Counts, Entry


def test_a_key_that_turns_frequent_late_survives_in_bounded_memory():
    counts = Counts(capacity=10)
    for story in range(3000):
        counts.count(f"early {story % 10}" if story < 200 else f"rare {story}", story)
        if story > 1000 and story % 4 == 0:
            counts.count("late", story)
        assert len(counts.entries) <= 20
    key, entry = counts.ranked(1)[0]
    assert (key, counts.is_exact) == ("late", False)
    assert 450 < entry.stories <= 499


def test_a_story_counts_once():
    counts = Counts()
    entry = [counts.count("key", story) for story in (1, 1, 2)][-1]
    assert (entry.times, entry.stories, counts.is_exact) == (3, 2, True)


def test_votes_are_bounded_and_keep_the_leader():
    entry = Entry(0)
    for option in ["PER", "PER", *map(str, range(100))]:
        entry.vote("country", option)
    assert (entry.winner("country"), entry.winner("country", 0.6), len(entry.votes["country"])) == (
        "PER",
        "",
        8,
    )


def test_a_long_example_is_cut_around_its_subject():
    entry = Entry(0)
    entry.offer_example("a " * 500 + "HERE" + " b" * 500, 1000)
    assert entry.example == "..." + "a " * 50 + "HERE" + " b" * 48 + "..."
