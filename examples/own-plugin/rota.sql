-- Adds to the sample site what a plugin of its own stored: two tables, a page with a shortcode, and a cache in meta.

CREATE TABLE `wp_rota_shifts` (
  `id` bigint unsigned NOT NULL AUTO_INCREMENT,
  `user_id` bigint unsigned NOT NULL,
  `day` date NOT NULL,
  `task` varchar(100) NOT NULL,
  `cancelled` tinyint(1) NOT NULL DEFAULT 0,
  PRIMARY KEY (`id`)
);

INSERT INTO `wp_rota_shifts` VALUES
(1, 2, '2024-06-01', 'Water the greenhouse', 0),
(2, 3, '2024-06-08', 'Turn the compost', 0),
(3, 3, '2024-06-15', 'Mend the gate', 1);

CREATE TABLE `wp_rota_seasons` (
  `slug` varchar(20) NOT NULL,
  `title` varchar(100) NOT NULL,
  `former_path` varchar(100) NOT NULL,
  PRIMARY KEY (`slug`)
);

INSERT INTO `wp_rota_seasons` VALUES ('summer', 'June to August, mornings & evenings', '/summer-rota/');

INSERT INTO `wp_posts` (ID, post_type, post_status, post_author, post_date, post_date_gmt, post_name, post_title, post_content) VALUES
(50, 'page', 'publish', 1, '2024-05-01 12:00:00', '2024-05-01 11:00:00', 'rota', 'Rota', 'We need hands.\n\n[season name="summer"]');

INSERT INTO `wp_postmeta` (post_id, meta_key, meta_value) VALUES
(50, '_rota_cache_html', '<table></table>'),
(50, '_rota_places', '4|6');
