import type { CoreCause, Explanation } from '../model/notices.ts';

/** The core's causes, in the order in which each chapter of the report lists them. */
export const CAUSES: Record<CoreCause, Explanation> = {
  'missing-author': {
    category: 'repairs',
    title: 'Posts whose author is gone',
    advice: 'Their author_id is NULL. To give them an author, choose one in WordPress.',
  },
  'missing-parent': {
    category: 'repairs',
    title: 'Records whose parent is not migrated',
    advice: 'They now stand at the top level.',
  },
  'parent-cycle': {
    category: 'repairs',
    title: "Records that are each other's parent",
    advice: 'The one with the lowest id lost its parent.',
  },
  'missing-reference': {
    category: 'links',
    title: 'References to something missing or unpublished',
    advice: 'They are NULL.',
  },
  'missing-date': {
    category: 'repairs',
    title: 'Posts without a valid date',
    advice: 'They have the date of their last change, or none.',
  },
  'empty-slug': {
    category: 'repairs',
    title: 'Records without a slug',
    advice: 'Each got one from its title.',
  },
  'path-collision': {
    category: 'collisions',
    title: 'Records that wanted the same path',
    advice: 'The later one has its id added to the path. For a better address, change its slug in WordPress.',
  },
  'blank-email': {
    category: 'accounts',
    title: 'Users without an email',
    advice: 'Their email is NULL, so they cannot reset a password.',
  },
  'duplicate-email': {
    category: 'collisions',
    title: "Users with an earlier user's email",
    advice: 'Their email is NULL, and kept as duplicate_email in custom_fields.',
  },
  'duplicate-login': {
    category: 'collisions',
    title: "Users with an earlier user's login",
    advice: 'Both are kept. Rename one before launch.',
  },
  'orphaned-meta': {
    category: 'source',
    title: 'Meta of records that no longer exist',
    advice: 'It has nothing to belong to and stays behind.',
  },
  'unreadable-meta': {
    category: 'source',
    title: 'Serialized values that are damaged',
    advice: 'Each is kept as the raw string.',
  },
  'repaired-meta': {
    category: 'repairs',
    title: 'Serialized values with wrong lengths',
    advice: 'They were read all the same.',
  },
  'double-encoding': {
    category: 'repairs',
    title: 'Values whose UTF-8 was encoded twice',
    advice: 'They are repaired. --encoding as-stored leaves them alone.',
  },
  'possible-double-encoding': {
    category: 'source',
    title: 'Values that look garbled, like "Ã©" for "é"',
    advice: 'Their table is not latin1, so they are left alone. --encoding double-encoded repairs them.',
  },
  'stray-bytes': {
    category: 'repairs',
    title: 'Bytes that are not UTF-8',
    advice: 'They were read as latin1. If the file is in another code page, convert it first.',
  },
  'stray-lines': {
    category: 'source',
    title: 'Lines of the dump that are not SQL',
    advice: 'They were passed over. They may be warnings of the tool that made it, so read them.',
  },
  'possible-placeholder': {
    category: 'source',
    title: 'Tokens that may stand for %',
    advice: 'The dump also has real percent signs, so they are left alone. If they do, replace them in the dump.',
  },
  'nul-character': {
    category: 'repairs',
    title: 'Values with a NUL character',
    advice: 'That character is removed.',
  },
  'control-characters': {
    category: 'repairs',
    title: 'Control characters in the export',
    advice: 'They are removed.',
  },
  'backup-placeholder': {
    category: 'repairs',
    title: "Values with a backup plugin's placeholder",
    advice: 'They are restored.',
  },
  'truncated-source': {
    category: 'source',
    title: 'Files that are cut short',
    advice: 'Whatever came after the cut is missing from this migration.',
  },
  'export-version': {
    category: 'source',
    title: 'Exports of no known WXR version',
    advice: 'They were read as version 1.2.',
  },
  'repeated-item': {
    category: 'collisions',
    title: 'Items that the export holds twice',
    advice: 'The first of each is taken.',
  },
  'invented-id': {
    category: 'repairs',
    title: 'Items without an id of their own',
    advice: 'Each got a new one, which is the same in every run.',
  },
  'unknown-status': {
    category: 'repairs',
    title: "Posts with a plugin's status",
    advice: 'They are drafts, so that nothing is shown by mistake.',
  },
  'shared-term': {
    category: 'collisions',
    title: 'Terms shared by several taxonomies',
    advice: 'Each taxonomy got a term of its own.',
  },
  'type-without-pages': {
    category: 'content',
    title: 'Posts of a type that seems to have had no public pages',
    advice:
      'They have no path. Give the type one under paths.posts in etl.config.ts, or leave it with --exclude-types.',
  },
  'export-limits': {
    category: 'source',
    title: 'The source is an export',
    advice:
      'It holds no passwords, roles, settings or plugin tables, so users need a password reset. The time zone, the permalinks and the front page were inferred from its items. A SQL dump has it all.',
  },
  'no-snapshot': {
    category: 'source',
    title: 'Tables that cannot be read as a snapshot',
    advice: 'They are MyISAM or Aria. Freeze the site during the final run, or use a dump.',
  },
  'missing-size': {
    category: 'files',
    title: 'Picture sizes that are missing',
    advice: 'The full picture was copied under their name.',
  },
  'executable-file': {
    category: 'files',
    title: 'Files that a server could run',
    advice: 'They stay behind. Check whether the old site was broken into.',
  },
  'host-down': {
    category: 'files',
    title: 'Hosts that were given up on',
    advice: 'Their remaining files were not asked for. Run again when they are back, or use --uploads or --skip-files.',
  },
  'unverifiable-password': {
    category: 'accounts',
    title: 'Users whose password cannot be verified',
    advice: 'What WordPress stored is carried, but they need a password reset.',
  },
  'live-block': {
    category: 'content',
    title: "Blocks that show the site's present state",
    advice: 'Each is an empty element with data-block for the new application to fill.',
  },
  'unhandled-block': {
    category: 'content',
    title: "Plugins' blocks without a handler",
    advice:
      'Each keeps its saved HTML, or is an element with data-block. Add a handler under content.blocks in etl.config.ts.',
  },
  'hidden-block': {
    category: 'content',
    title: 'Blocks, modules and rows hidden in the editor',
    advice: 'Readers did not see them, so they are left out.',
  },
  'damaged-block': {
    category: 'content',
    title: 'Blocks with damaged markup',
    advice: 'Their text is kept. Look at the result.',
  },
  'missing-pattern': {
    category: 'content',
    title: 'Synced patterns that show nothing',
    advice: 'Readers saw nothing there either.',
  },
  'unresolved-binding': {
    category: 'content',
    title: 'Blocks bound to data that only PHP knows',
    advice: 'They show the value that they saved.',
  },
  'unhandled-shortcode': {
    category: 'content',
    title: 'Shortcodes without a handler',
    advice:
      "Each is an element with data-shortcode. Under content.shortcodes in etl.config.ts, add a handler or declare it 'prose'.",
  },
  'bracketed-name': {
    category: 'content',
    title: 'Words in brackets that may be shortcodes',
    advice: "They stay as text. If one is a shortcode, declare it 'mark' under content.shortcodes in etl.config.ts.",
  },
  'shortcode-in-address': {
    category: 'links',
    title: 'Shortcodes inside an address',
    advice: 'They are kept as typed, and lead nowhere. Edit the posts.',
  },
  'missing-media': {
    category: 'files',
    title: 'Galleries and playlists with missing media',
    advice: 'Readers saw nothing there either.',
  },
  'handler-failed': {
    category: 'content',
    title: 'Handlers that failed',
    advice: 'The built-in conversion took over. Fix the handler and run again.',
  },
  'plugin-failed': {
    category: 'content',
    title: 'Plugins whose code failed',
    advice:
      'The run went on without what the plugin would have given there. Fix the plugin, or report it if it is built in, and run again.',
  },
  'content-limit': {
    category: 'content',
    title: 'Posts past a limit of conversion',
    advice: 'They are kept with less conversion. Look at the result.',
  },
  'broken-link': {
    category: 'links',
    title: 'Links to something missing or unpublished',
    advice:
      'They are kept as they were written. Correct them in WordPress, or give their addresses a redirect with --redirects.',
  },
  'redirect-not-carried': {
    category: 'links',
    title: 'Redirect rules that are not carried',
    advice: 'If one is still needed, add it to the new application or to a CSV given to --redirects.',
  },
  'redirect-conflict': {
    category: 'collisions',
    title: 'Redirect rules that want the same address',
    advice: 'Each example says which one won.',
  },
  'redirect-loop': {
    category: 'links',
    title: 'Redirect rules that lead in a circle',
    advice: 'They are left out. Correct them in WordPress, or override them with --redirects.',
  },
  'redirect-dead-end': {
    category: 'links',
    title: 'Redirect rules that lead to no page',
    advice:
      'They are kept. Override them with --redirects, or name a page that the new application serves in redirects.pages in etl.config.ts.',
  },
  'redirect-chain': {
    category: 'links',
    title: 'Redirect patterns that lead to another pattern',
    advice: 'They work, in two hops.',
  },
  'unhandled-widget': {
    category: 'content',
    title: "Page builders' widgets without a conversion",
    advice: 'Their text is kept. Look at the result.',
  },
  'damaged-builder-data': {
    category: 'content',
    title: "Page builders' data that cannot be read",
    advice: "The post has the builder's own plain copy, or the data as text, instead. Look at the result.",
  },
  'missing-layout': {
    category: 'content',
    title: 'Tables and saved layouts that are missing',
    advice: 'Nothing stands in their place. An export of only some types lacks them.',
  },
  'background-left-out': {
    category: 'content',
    title: "Page builders' pictures behind other content",
    advice: "They are left out of the content as styling. Put those that matter in the new site's templates.",
  },
  'still-public': {
    category: 'reruns',
    title: 'Posts that WordPress no longer shows, and that are still public',
    advice:
      'Unpublish them in the new application. Where an edit is all that holds one, --overwrite-edits does so too.',
  },
  'edited-row': {
    category: 'reruns',
    title: 'Rows that were edited or deleted in the new application',
    advice: 'They are left as they are, even where WordPress has changed too. --overwrite-edits writes them again.',
  },
  'edited-file': {
    category: 'reruns',
    title: 'Files in the new uploads folder that are not what a run copied',
    advice: 'They are left as they are, even where the original has changed too. --overwrite-edits copies them again.',
  },
  'vanished-record': {
    category: 'reruns',
    title: 'Records that are no longer in the source',
    advice: 'Their rows are still in the target, as they were. --prune removes them.',
  },
  'withdrawn-record': {
    category: 'reruns',
    title: 'Records that were trashed, or are left out now',
    advice: 'Their rows are no longer published. --prune removes them.',
  },
  'removed-record': {
    category: 'reruns',
    title: 'Records whose rows were removed',
    advice: 'They are gone from the source, or are left out now.',
  },
  'kept-row': {
    category: 'reruns',
    title: 'Rows that should go, and were kept',
    advice:
      'Each was edited, or a row that stays needs it. Those that were not edited are unpublished, where the mapping says how. Delete them in the application if they are not wanted.',
  },
  'moved-record': {
    category: 'reruns',
    title: 'Records that the mapping now sends to another table',
    advice: 'Their old rows are removed.',
  },
  'matched-row': {
    category: 'collisions',
    title: 'Records that the target had a row for already',
    advice: 'Each such row is left as it is, counts as unchanged, and receives the references to its record.',
  },
  'unresolved-reference': {
    category: 'links',
    title: 'References to records that are not in the target',
    advice: 'They are NULL, and links in child tables are left out, until a run writes those records.',
  },
  'comment-html': {
    category: 'repairs',
    title: 'Comments with HTML that visitors may not use',
    advice: 'The tags are removed and their text is kept.',
  },
  'restricted-post': {
    category: 'privacy',
    title: 'Posts that only some could see',
    advice:
      'Each is private, and its access says to whom. Rebuild the restriction in the new application, or publish them all by naming the plugin under ignoreRestrictions in etl.config.ts.',
    needsDecision: true,
  },
  'restricted-part': {
    category: 'privacy',
    title: 'Posts with a part that only some could see',
    advice:
      'content has what a visitor saw, and restricted_content the whole. To publish those parts, name the plugin under ignoreRestrictions in etl.config.ts.',
    needsDecision: true,
    hidesSource: true,
  },
  'restricted-field': {
    category: 'privacy',
    title: 'Custom fields with a part that only some could see',
    advice: 'That part is left out. Copy it from WordPress if members need it.',
    needsDecision: true,
    hidesSource: true,
  },
  'possible-paywall': {
    category: 'privacy',
    title: 'Signs of a paywall or of courses that wp-etl cannot read',
    advice:
      'Posts that it restricted may be published. Open the old site as a visitor to find them. Then leave their type with --exclude-types, or write a plugin module that restricts them.',
    needsDecision: true,
  },
  'private-file': {
    category: 'privacy',
    title: 'Files that the old site kept from visitors',
    advice:
      'They go to the private folder, and have no public address. Serve them to those who may have them, or name any that are public under files.public in etl.config.ts.',
    needsDecision: true,
  },
  'public-file': {
    category: 'privacy',
    title: 'Private files that were in the public folder',
    advice: 'An earlier run recorded them there. Remove them from wherever that folder was copied to.',
  },
  'withheld-meta': {
    category: 'privacy',
    title: 'Meta that may be a secret or an IP address',
    advice: 'It stays behind. To keep one, name it under keepMeta in etl.config.ts.',
  },
  'withheld-setting': {
    category: 'privacy',
    title: "Forms' recipients and keys in blocks and shortcodes",
    advice: 'Visitors never saw them, so they are not in the HTML. Set them in the new application.',
    hidesSource: true,
  },
  'outside-script': {
    category: 'security',
    title: 'Scripts from other hosts',
    advice:
      'They are kept. If you do not know a host, the site may have been broken into: remove its scripts in WordPress.',
    needsDecision: true,
  },
  'obfuscated-script': {
    category: 'security',
    title: 'Scripts that disguise what they do',
    advice: 'They are kept. Intruders write like this, so read each and remove it in WordPress if it is not yours.',
    needsDecision: true,
  },
  'hidden-link': {
    category: 'security',
    title: 'Links to other hosts that readers cannot see',
    advice:
      'They are kept. Intruders plant such links for search engines: remove in WordPress those that you do not know.',
    needsDecision: true,
  },
  'hidden-frame': {
    category: 'security',
    title: 'Frames from other hosts that readers cannot see',
    advice: 'They are kept. Remove in WordPress those that you do not know.',
    needsDecision: true,
  },
  'profile-html': {
    category: 'security',
    title: "HTML in users' profiles that WordPress does not allow",
    advice: 'It is removed. WordPress would not have stored it, so check who made the account.',
  },
  'banned-user': {
    category: 'accounts',
    title: 'Accounts that were marked as spam or deleted',
    advice:
      'They have no password and no role, and banned in custom_fields says why. Do not let them reset their password.',
  },
  'still-privileged': {
    category: 'reruns',
    title: 'Users who lost a role in WordPress, and still have it',
    advice:
      'Take the role away in the new application. Where an edit is all that holds it, --overwrite-edits does so too.',
  },
  'empty-post': {
    category: 'content',
    title: 'Published posts that are nearly empty, while their meta holds much text',
    advice:
      'A theme or a builder probably showed that text. It is in custom_fields or acf_fields: show it from there, or write a plugin module with a body.',
    needsDecision: true,
  },
  'outside-file': {
    category: 'files',
    title: 'Pictures and files that load from other hosts',
    advice:
      'They last only as long as that host does. To copy them, name it with --file-host, or with --alias if it was this site.',
    needsDecision: true,
  },
  'former-host': {
    category: 'files',
    title: "Pictures and files on what was this site's own host",
    advice:
      'They will go with the old hosting. Run again with the flag that is shown, which makes them the uploads that they are.',
    needsDecision: true,
  },
  'body-from-meta': {
    category: 'content',
    title: 'Pages whose content was taken from their meta',
    advice:
      "No module converts this builder, so its texts, pictures and links were picked out in order. Compare each page with the old one. The builder's data stays in custom_fields.",
    needsDecision: true,
  },
  'theme-file': {
    category: 'files',
    title: "Files from a theme's or a plugin's folder",
    advice:
      'They are no uploads, so they are not copied, and content still has their old addresses. Copy them into the new application at the same paths.',
    needsDecision: true,
  },
};
