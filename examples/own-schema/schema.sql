-- An application as it stands before the move: its own tables, with rows in them. For PostgreSQL.

CREATE TABLE members (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  email varchar(120) NOT NULL UNIQUE,
  display_name varchar(80) NOT NULL,
  password_hash text
);

CREATE TABLE topics (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  slug varchar(80) NOT NULL UNIQUE,
  label varchar(80) NOT NULL
);

CREATE TABLE articles (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  author_id uuid NOT NULL REFERENCES members,
  path text NOT NULL UNIQUE,
  headline varchar(120) NOT NULL,
  body text NOT NULL,
  cover_url text,
  published_at timestamptz
);

CREATE TABLE article_topics (
  article_id uuid REFERENCES articles ON DELETE CASCADE,
  topic_id uuid REFERENCES topics ON DELETE CASCADE,
  PRIMARY KEY (article_id, topic_id)
);

CREATE TABLE recipes (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  path text NOT NULL UNIQUE,
  name varchar(120) NOT NULL,
  method text NOT NULL,
  servings smallint
);

CREATE TABLE ingredients (
  recipe_id uuid REFERENCES recipes ON DELETE CASCADE,
  position smallint,
  line varchar(120) NOT NULL,
  PRIMARY KEY (recipe_id, position)
);

INSERT INTO members (email, display_name) VALUES ('secretary@plot-nine.example', 'Site owner');
INSERT INTO topics (slug, label) VALUES ('growing', 'Growing things');
INSERT INTO articles (author_id, path, headline, body) SELECT id, '/blog/welcome', 'Welcome', 'The **new** site.' FROM members;
