name: hydrokit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipywidgets>=8.1
  - jupyterlab>=4.4
  - lazy_loader>=0.4
  - matplotlib>=3.10
  - nbval>=0.11
  - numba>=0.61
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pint>=0.24
  - scipy>=1.13
  - sympy>=1.13
  - tqdm>=4.66
  - voila>=0.5.8
  - pip
  - pip:
      - .
