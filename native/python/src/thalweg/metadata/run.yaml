config_file: thalweg.yml
