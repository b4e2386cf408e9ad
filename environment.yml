# conda env create -f environment.yml && conda activate tsa-teach && tsa-teach lab
# conda supplies Python; the packages come at the same tested versions as with run.py.
name: tsa-teach
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .
