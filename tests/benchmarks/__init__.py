"""Speed, measured as ratios in one run: `python run.py bench [NAME ...]`."""
