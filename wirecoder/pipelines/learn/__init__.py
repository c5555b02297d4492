"""`wirecoder learn`: both passes of AutoSlog, on this machine or on a cluster."""
