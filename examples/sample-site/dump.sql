-- Plot Nine, a made-up WordPress site about an allotment.
-- The passwords are "runner beans" (secretary), "compost heap" (grower) and "slug pellets" (neighbour).

SET NAMES utf8mb4;
SET sql_mode = '';

CREATE TABLE `wp_options` (
  option_id bigint unsigned NOT NULL AUTO_INCREMENT,
  option_name varchar(191) NOT NULL DEFAULT '',
  option_value longtext NOT NULL,
  autoload varchar(20) NOT NULL DEFAULT 'yes',
  PRIMARY KEY (option_id),
  UNIQUE KEY (option_name)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_options` (option_name, option_value) VALUES
('siteurl', 'https://plot-nine.example'),
('home', 'https://plot-nine.example'),
('blogname', 'Plot Nine'),
('blogdescription', 'Notes from an allotment'),
('timezone_string', 'Europe/London'),
('permalink_structure', '/%year%/%monthnum%/%postname%/'),
('use_smilies', '1'),
('default_category', '1'),
('show_on_front', 'posts'),
('stylesheet', 'furrow'),
('theme_mods_furrow', 'a:1:{s:18:"nav_menu_locations";a:1:{s:6:"header";i:7;}}'),
('sticky_posts', 'a:1:{i:0;i:10;}'),
('active_plugins', 'a:0:{}');

CREATE TABLE `wp_users` (
  ID bigint unsigned NOT NULL AUTO_INCREMENT,
  user_login varchar(60) NOT NULL DEFAULT '',
  user_pass varchar(255) NOT NULL DEFAULT '',
  user_nicename varchar(50) NOT NULL DEFAULT '',
  user_email varchar(100) NOT NULL DEFAULT '',
  user_url varchar(100) NOT NULL DEFAULT '',
  user_registered datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  user_activation_key varchar(255) NOT NULL DEFAULT '',
  user_status int NOT NULL DEFAULT 0,
  display_name varchar(250) NOT NULL DEFAULT '',
  PRIMARY KEY (ID)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_users` (ID, user_login, user_pass, user_nicename, user_email, user_registered, display_name) VALUES
(1, 'secretary', '$wp$2y$10$x5oOdN6LZC.qOonuh8/Yu.zo3kcBAaiosvIat9Y1rdjkvslRLPYBq', 'secretary', 'secretary@plot-nine.example', '2019-02-03 10:12:00', 'The Secretary'),
(2, 'grower', '$P$BNQLVaHEHVQGOxKkZk/aMjA.oLl3t4.', 'grower', 'grower@plot-nine.example', '2019-03-17 18:40:00', 'Head Grower'),
(3, 'neighbour', '$P$BrQBl4ORJDpu1vK.S/CT5Oy76ekTB81', 'neighbour', 'plot-ten@mail.example', '2022-06-01 07:55:00', 'Plot Ten');

CREATE TABLE `wp_usermeta` (
  umeta_id bigint unsigned NOT NULL AUTO_INCREMENT,
  user_id bigint unsigned NOT NULL,
  meta_key varchar(255),
  meta_value longtext,
  PRIMARY KEY (umeta_id),
  KEY (user_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_usermeta` (user_id, meta_key, meta_value) VALUES
(1, 'wp_capabilities', 'a:1:{s:13:"administrator";b:1;}'),
(2, 'wp_capabilities', 'a:1:{s:6:"author";b:1;}'),
(2, 'description', 'Grows too many courgettes, every year.'),
(3, 'wp_capabilities', 'a:1:{s:10:"subscriber";b:1;}');

CREATE TABLE `wp_terms` (
  term_id bigint unsigned NOT NULL AUTO_INCREMENT,
  name varchar(200) NOT NULL DEFAULT '',
  slug varchar(200) NOT NULL DEFAULT '',
  term_group bigint NOT NULL DEFAULT 0,
  PRIMARY KEY (term_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_terms` (term_id, name, slug) VALUES
(1, 'Uncategorized', 'uncategorized'),
(2, 'Growing', 'growing'),
(3, 'Fruit &amp; veg', 'fruit-veg'),
(4, 'Building', 'building'),
(5, 'tomatoes', 'tomatoes'),
(6, 'no-dig', 'no-dig'),
(7, 'Main menu', 'main-menu');

CREATE TABLE `wp_term_taxonomy` (
  term_taxonomy_id bigint unsigned NOT NULL AUTO_INCREMENT,
  term_id bigint unsigned NOT NULL,
  taxonomy varchar(32) NOT NULL DEFAULT '',
  description longtext NOT NULL,
  parent bigint unsigned NOT NULL DEFAULT 0,
  count bigint NOT NULL DEFAULT 0,
  PRIMARY KEY (term_taxonomy_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_term_taxonomy` (term_taxonomy_id, term_id, taxonomy, description, parent) VALUES
(1, 1, 'category', '', 0),
(2, 2, 'category', 'What\'s in the ground, and how it\'s doing.', 0),
(3, 3, 'category', '', 2),
(4, 4, 'category', '', 0),
(5, 5, 'post_tag', '', 0),
(6, 6, 'post_tag', '', 0),
(7, 7, 'nav_menu', '', 0);

CREATE TABLE `wp_term_relationships` (
  object_id bigint unsigned NOT NULL,
  term_taxonomy_id bigint unsigned NOT NULL,
  term_order int NOT NULL DEFAULT 0,
  PRIMARY KEY (object_id, term_taxonomy_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_term_relationships` (object_id, term_taxonomy_id) VALUES
(10, 2),
(10, 6),
(11, 3),
(11, 5),
(12, 4),
(13, 1),
(14, 1),
(30, 7),
(31, 7),
(32, 7);

CREATE TABLE `wp_termmeta` (
  meta_id bigint unsigned NOT NULL AUTO_INCREMENT,
  term_id bigint unsigned NOT NULL,
  meta_key varchar(255),
  meta_value longtext,
  PRIMARY KEY (meta_id),
  KEY (term_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_termmeta` (term_id, meta_key, meta_value) VALUES
(2, 'colour', '#46823c');

CREATE TABLE `wp_posts` (
  ID bigint unsigned NOT NULL AUTO_INCREMENT,
  post_author bigint unsigned NOT NULL DEFAULT 0,
  post_date datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  post_date_gmt datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  post_content longtext NOT NULL,
  post_title text NOT NULL,
  post_excerpt text NOT NULL,
  post_status varchar(20) NOT NULL DEFAULT 'publish',
  comment_status varchar(20) NOT NULL DEFAULT 'open',
  ping_status varchar(20) NOT NULL DEFAULT 'open',
  post_password varchar(255) NOT NULL DEFAULT '',
  post_name varchar(200) NOT NULL DEFAULT '',
  to_ping text,
  pinged text,
  post_modified datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  post_modified_gmt datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  post_content_filtered longtext,
  post_parent bigint unsigned NOT NULL DEFAULT 0,
  guid varchar(255) NOT NULL DEFAULT '',
  menu_order int NOT NULL DEFAULT 0,
  post_type varchar(20) NOT NULL DEFAULT 'post',
  post_mime_type varchar(100) NOT NULL DEFAULT '',
  comment_count bigint NOT NULL DEFAULT 0,
  PRIMARY KEY (ID)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_posts` (ID, post_type, post_status, post_author, post_parent, menu_order, post_date, post_date_gmt, post_modified, post_modified_gmt, post_name, post_title, post_mime_type, post_excerpt, post_content) VALUES
(1, 'attachment', 'inherit', 2, 10, 0, '2019-04-06 09:00:00', '2019-04-06 08:00:00', '2019-04-06 09:00:00', '2019-04-06 08:00:00', 'raised-beds', 'Raised beds', 'image/png', 'The first three beds', ''),
(2, 'attachment', 'inherit', 2, 11, 0, '2021-08-06 09:00:00', '2021-08-06 08:00:00', '2021-08-06 09:00:00', '2021-08-06 08:00:00', 'tomatoes', 'Tomatoes', 'image/png', 'Saved from the blight', ''),
(3, 'attachment', 'inherit', 2, 12, 0, '2023-05-06 09:00:00', '2023-05-06 08:00:00', '2023-05-06 09:00:00', '2023-05-06 08:00:00', 'shed', 'The shed', 'image/png', '', ''),
(10, 'post', 'publish', 2, 0, 0, '2019-04-07 19:30:00', '2019-04-07 18:30:00', '2019-04-07 19:30:00', '2019-04-07 18:30:00', 'three-beds-no-digging', 'Three beds, no digging', '', '', 'We took over plot nine in February. "It just needs a tidy," they said -- it was brambles to the fence.\n\n[caption id="attachment_1" align="alignright" width="300"]<img src="https://plot-nine.example/wp-content/uploads/2019/04/raised-beds-300x200.png" alt="Three rows of lettuces in the sun" width="300" height="200" /> The first three beds, each 8x4 feet[/caption]\n\nInstead of digging we laid cardboard, then compost on top.\nIt\'s slower, but our backs approve :)\n\n<!--more-->\n\n<h2>What it took</h2>\n<ul>\n<li>Twelve scaffold boards</li>\n<li>Two tonnes of compost</li>\n</ul>\n\nThe old sign on the gate still says "Privit" [sic].'),
(11, 'post', 'publish', 2, 0, 0, '2021-08-22 11:05:00', '2021-08-22 10:05:00', '2021-08-22 11:05:00', '2021-08-22 10:05:00', 'tomatoes-and-blight', 'Tomatoes &amp; blight', '', 'What we saved, and what we would do differently.', 'Blight reached us on the 9th. These came from <a href="https://plot-nine.example/2019/04/three-beds-no-digging/">the no-dig beds</a>:\n\n[gallery ids="2,1" size="medium"]\n\nNext year they go under cover.'),
(12, 'post', 'publish', 1, 0, 0, '2023-05-14 16:20:00', '2023-05-14 15:20:00', '2023-05-14 16:20:00', '2023-05-14 15:20:00', 'a-shed-at-last', 'A shed at last', '', '', '<!-- wp:paragraph -->\n<p>Four years of carrying tools by bicycle are over.<sup data-fn="a1" class="fn"><a href="#a1" id="a1-link">1</a></sup></p>\n<!-- /wp:paragraph -->\n\n<!-- wp:image {"id":3} -->\n<figure class="wp-block-image"><img src="https://plot-nine.example/wp-content/uploads/2023/05/shed.png" alt="A blue shed with a red roof" class="wp-image-3"/><figcaption class="wp-element-caption">It\'s only slightly crooked</figcaption></figure>\n<!-- /wp:image -->\n\n<!-- wp:paragraph -->\n<p>The south wall is for <a href="https://plot-nine.example/2021/08/tomato-trouble/">tomatoes</a>.</p>\n<!-- /wp:paragraph -->\n\n<!-- wp:block {"ref":25} /-->\n\n<!-- wp:footnotes /-->'),
(13, 'post', 'draft', 2, 0, 0, '2024-01-08 21:00:00', '0000-00-00 00:00:00', '2024-01-08 21:00:00', '0000-00-00 00:00:00', '', 'Seed order for spring', '', '', 'Leeks, chard, and fewer courgettes.'),
(14, 'post', 'trash', 1, 0, 0, '2019-02-03 10:12:00', '2019-02-03 10:12:00', '2019-02-03 10:12:00', '2019-02-03 10:12:00', 'hello-world__trashed', 'Hello world!', '', '', 'The first post.'),
(20, 'page', 'publish', 1, 0, 0, '2019-02-10 12:00:00', '2019-02-10 12:00:00', '2019-02-10 12:00:00', '2019-02-10 12:00:00', 'about', 'About the plot', '', '', '<!-- wp:paragraph -->\n<p>Ten rods of clay between the railway and the river.</p>\n<!-- /wp:paragraph -->\n\n<!-- wp:latest-posts {"postsToShow":3} /-->'),
(21, 'page', 'publish', 1, 20, 0, '2019-02-10 12:30:00', '2019-02-10 12:30:00', '2019-02-10 12:30:00', '2019-02-10 12:30:00', 'visiting', 'Visiting', '', '', 'The gate is open on Saturdays from ten.'),
(25, 'wp_block', 'publish', 1, 0, 0, '2023-03-01 09:00:00', '2023-03-01 09:00:00', '2023-03-01 09:00:00', '2023-03-01 09:00:00', 'open-day', 'Open day', '', '', '<!-- wp:paragraph -->\n<p>Come and see for yourself: <a href="https://plot-nine.example/about/visiting/">how to visit</a>.</p>\n<!-- /wp:paragraph -->'),
(30, 'nav_menu_item', 'publish', 1, 0, 1, '2019-02-10 13:00:00', '2019-02-10 13:00:00', '2019-02-10 13:00:00', '2019-02-10 13:00:00', '30', '', '', '', ''),
(31, 'nav_menu_item', 'publish', 1, 0, 2, '2019-02-10 13:00:00', '2019-02-10 13:00:00', '2019-02-10 13:00:00', '2019-02-10 13:00:00', '31', '', '', '', ''),
(32, 'nav_menu_item', 'publish', 1, 0, 3, '2019-02-10 13:00:00', '2019-02-10 13:00:00', '2019-02-10 13:00:00', '2019-02-10 13:00:00', '32', '', '', '', '');

CREATE TABLE `wp_postmeta` (
  meta_id bigint unsigned NOT NULL AUTO_INCREMENT,
  post_id bigint unsigned NOT NULL,
  meta_key varchar(255),
  meta_value longtext,
  PRIMARY KEY (meta_id),
  KEY (post_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_postmeta` (post_id, meta_key, meta_value) VALUES
(1, '_wp_attached_file', '2019/04/raised-beds.png'),
(1, '_wp_attachment_image_alt', 'Three rows of lettuces in the sun'),
(1, '_wp_attachment_metadata', 'a:4:{s:5:"width";i:900;s:6:"height";i:600;s:4:"file";s:23:"2019/04/raised-beds.png";s:5:"sizes";a:2:{s:6:"medium";a:3:{s:4:"file";s:23:"raised-beds-300x200.png";s:5:"width";i:300;s:6:"height";i:200;}s:9:"thumbnail";a:3:{s:4:"file";s:23:"raised-beds-150x150.png";s:5:"width";i:150;s:6:"height";i:150;}}}'),
(2, '_wp_attached_file', '2021/08/tomatoes.png'),
(2, '_wp_attachment_image_alt', 'Three ripe tomatoes'),
(2, '_wp_attachment_metadata', 'a:4:{s:5:"width";i:900;s:6:"height";i:600;s:4:"file";s:20:"2021/08/tomatoes.png";s:5:"sizes";a:2:{s:6:"medium";a:3:{s:4:"file";s:20:"tomatoes-300x200.png";s:5:"width";i:300;s:6:"height";i:200;}s:9:"thumbnail";a:3:{s:4:"file";s:20:"tomatoes-150x150.png";s:5:"width";i:150;s:6:"height";i:150;}}}'),
(3, '_wp_attached_file', '2023/05/shed.png'),
(3, '_wp_attachment_image_alt', 'A blue shed with a red roof'),
(3, '_wp_attachment_metadata', 'a:4:{s:5:"width";i:900;s:6:"height";i:600;s:4:"file";s:16:"2023/05/shed.png";s:5:"sizes";a:2:{s:6:"medium";a:3:{s:4:"file";s:16:"shed-300x200.png";s:5:"width";i:300;s:6:"height";i:200;}s:9:"thumbnail";a:3:{s:4:"file";s:16:"shed-150x150.png";s:5:"width";i:150;s:6:"height";i:150;}}}'),
(10, '_thumbnail_id', '1'),
(11, '_wp_old_slug', 'tomato-trouble'),
(11, 'harvest', 'a:2:{s:5:"kilos";i:14;s:9:"varieties";a:2:{i:0;s:8:"Marmande";i:1;s:7:"Sungold";}}'),
(12, '_thumbnail_id', '3'),
(12, 'footnotes', '[{"id":"a1","content":"The wheelbarrow was the hard part."}]'),
(30, '_menu_item_type', 'post_type'),
(30, '_menu_item_object', 'page'),
(30, '_menu_item_object_id', '20'),
(30, '_menu_item_menu_item_parent', '0'),
(31, '_menu_item_type', 'post_type'),
(31, '_menu_item_object', 'page'),
(31, '_menu_item_object_id', '21'),
(31, '_menu_item_menu_item_parent', '30'),
(32, '_menu_item_type', 'taxonomy'),
(32, '_menu_item_object', 'category'),
(32, '_menu_item_object_id', '2'),
(32, '_menu_item_menu_item_parent', '0');

CREATE TABLE `wp_comments` (
  comment_ID bigint unsigned NOT NULL AUTO_INCREMENT,
  comment_post_ID bigint unsigned NOT NULL DEFAULT 0,
  comment_author tinytext NOT NULL,
  comment_author_email varchar(100) NOT NULL DEFAULT '',
  comment_author_url varchar(200) NOT NULL DEFAULT '',
  comment_author_IP varchar(100) NOT NULL DEFAULT '',
  comment_date datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  comment_date_gmt datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  comment_content text NOT NULL,
  comment_karma int NOT NULL DEFAULT 0,
  comment_approved varchar(20) NOT NULL DEFAULT '1',
  comment_agent varchar(255) NOT NULL DEFAULT '',
  comment_type varchar(20) NOT NULL DEFAULT 'comment',
  comment_parent bigint unsigned NOT NULL DEFAULT 0,
  user_id bigint unsigned NOT NULL DEFAULT 0,
  PRIMARY KEY (comment_ID)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `wp_comments` (comment_ID, comment_post_ID, comment_parent, user_id, comment_approved, comment_date, comment_date_gmt, comment_author, comment_author_email, comment_content) VALUES
(1, 12, 0, 3, '1', '2023-05-15 08:10:00', '2023-05-15 07:10:00', 'Plot Ten', 'plot-ten@mail.example', 'Lovely. Does the roof drain into a butt?'),
(2, 12, 1, 1, '1', '2023-05-15 12:45:00', '2023-05-15 11:45:00', 'The Secretary', 'secretary@plot-nine.example', 'It will, once we\'ve found a gutter.'),
(3, 10, 0, 0, 'spam', '2023-07-02 03:00:00', '2023-07-02 02:00:00', 'Cheap watches', 'offers@spam.example', 'Great post! Visit my shop.');

CREATE TABLE `wp_commentmeta` (
  meta_id bigint unsigned NOT NULL AUTO_INCREMENT,
  comment_id bigint unsigned NOT NULL,
  meta_key varchar(255),
  meta_value longtext,
  PRIMARY KEY (meta_id),
  KEY (comment_id)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;
