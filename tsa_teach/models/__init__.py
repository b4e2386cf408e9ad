"""One module or folder for each family of models, and what their results share."""
