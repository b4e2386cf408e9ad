"""What every other folder shares: errors, input checks, time indexes and display."""
