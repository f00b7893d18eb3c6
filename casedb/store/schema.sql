CREATE TABLE store (
    format INTEGER NOT NULL,
    version VARCHAR NOT NULL
);

CREATE TABLE cases (
    id VARCHAR PRIMARY KEY,
    title VARCHAR NOT NULL,
    description VARCHAR NOT NULL,
    origin VARCHAR NOT NULL CHECK (origin IN ('bundled', 'study')),
    document VARCHAR NOT NULL
);

CREATE TABLE designs (
    case_id VARCHAR REFERENCES cases (id),
    design VARCHAR,
    outcome VARCHAR CHECK (outcome IN ('failed', 'acceptable')),
    units VARCHAR NOT NULL,
    height DOUBLE NOT NULL,
    method VARCHAR NOT NULL,
    spatial_model VARCHAR NOT NULL,
    horizontal_scale DOUBLE,
    vertical_scale DOUBLE,
    ground VARCHAR NOT NULL,
    base VARCHAR NOT NULL,
    PRIMARY KEY (case_id, design)
);

CREATE TABLE layers (
    case_id VARCHAR,
    design VARCHAR,
    layer INTEGER,
    material VARCHAR NOT NULL,
    top VARCHAR,
    PRIMARY KEY (case_id, design, layer),
    FOREIGN KEY (case_id, design) REFERENCES designs (case_id, design)
);

CREATE TABLE parameters (
    case_id VARCHAR,
    design VARCHAR,
    material VARCHAR,
    parameter VARCHAR,
    distribution VARCHAR,
    mean DOUBLE,
    sd DOUBLE,
    gradient DOUBLE,
    datum DOUBLE,
    statistical_error DOUBLE,
    bias_mean DOUBLE,
    bias_sd DOUBLE,
    calibrated_from VARCHAR,
    PRIMARY KEY (case_id, design, material, parameter),
    FOREIGN KEY (case_id, design) REFERENCES designs (case_id, design)
);

CREATE TABLE measurements (
    case_id VARCHAR REFERENCES cases (id),
    table_name VARCHAR NOT NULL,
    row_number INTEGER NOT NULL,
    column_name VARCHAR NOT NULL,
    number DOUBLE,
    text VARCHAR
);

CREATE TABLE provenance (
    case_id VARCHAR REFERENCES cases (id),
    path VARCHAR,
    kind VARCHAR NOT NULL CHECK (kind IN ('stated', 'derived', 'assumed', 'fitted')),
    note VARCHAR NOT NULL,
    PRIMARY KEY (case_id, path)
);

CREATE TABLE inputs (
    case_id VARCHAR NOT NULL REFERENCES cases (id),
    path VARCHAR NOT NULL,
    value VARCHAR NOT NULL,
    provenance_path VARCHAR,
    kind VARCHAR,
    note VARCHAR,
    FOREIGN KEY (case_id, provenance_path) REFERENCES provenance (case_id, path)
);

CREATE TABLE published (
    case_id VARCHAR REFERENCES cases (id),
    quantity VARCHAR,
    value DOUBLE NOT NULL,
    tolerance DOUBLE NOT NULL,
    measure VARCHAR NOT NULL,
    reference VARCHAR NOT NULL,
    inputs VARCHAR NOT NULL,
    fitted BOOLEAN NOT NULL,
    note VARCHAR NOT NULL,
    preset VARCHAR,
    tests VARCHAR,
    PRIMARY KEY (case_id, quantity)
);

CREATE TABLE sources (
    case_id VARCHAR REFERENCES cases (id),
    name VARCHAR,
    reference VARCHAR NOT NULL,
    PRIMARY KEY (case_id, name)
);

-- Each table of measurements once more, with its own columns
CREATE SCHEMA measured;
