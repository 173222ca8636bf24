-- Adds a custom post type to the sample site.

INSERT INTO `wp_posts` (ID, post_type, post_status, post_author, post_date, post_date_gmt, post_name, post_title, post_content) VALUES
(40, 'recipe', 'publish', 2, '2021-09-05 12:00:00', '2021-09-05 11:00:00', 'green-chutney', 'Green tomato chutney', 'Chop everything, and simmer for <strong>two hours</strong>.');

INSERT INTO `wp_postmeta` (post_id, meta_key, meta_value) VALUES
(40, 'servings', '12'),
(40, 'ingredients', 'a:2:{i:0;s:19:"1 kg green tomatoes";i:1;s:14:"300 ml vinegar";}');
