"""Order search, rolling-origin evaluation and simulation studies."""
