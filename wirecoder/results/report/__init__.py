"""One offline HTML page about an output folder."""
