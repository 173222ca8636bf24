import type { Explanations } from './explanation.ts';

export const BACKUPS = {
  'dump-passed-over': {
    category: 'source',
    title: 'Other dumps in the source',
    advice:
      "They look like earlier backups, or wp-config.php names another. --database with a dump's file name takes it.",
  },
  'old-backup': {
    category: 'source',
    title: 'The dump lies where plugins keep earlier backups',
    advice: 'The source has no other, so it was taken. Check that it is recent.',
    needsDecision: true,
  },
  'dump-beside-config': {
    category: 'source',
    title: 'The WordPress folder holds a dump',
    advice: 'The dump was taken. To read the live database, give --source the wp-config.php.',
  },
  'other-home': {
    category: 'source',
    title: 'wp-config.php gives the site another address than the dump does',
    advice: "The dump's was taken. If visitors used the other, pass it with --site-url.",
    needsDecision: true,
  },
  'computed-setting': {
    category: 'source',
    title: 'Settings in wp-config.php that are not literals',
    advice:
      'The file is never run, so the database and the folder decided. If they are wrong, use the flag that is named.',
  },
  'emptied-options': {
    category: 'source',
    title: 'The backup plugin emptied the theme and the active plugins in its dump',
    advice: 'Menu locations and what depends on the active plugins may be missing. Give --source the whole archive.',
    needsDecision: true,
  },
  'missing-part': {
    category: 'files',
    title: 'Parts of the backup that are missing',
    advice: 'Their files cannot be copied, and an .htaccess in them cannot keep others private.',
    needsDecision: true,
  },
  'no-uploads-in-source': {
    category: 'files',
    title: 'The source does not hold the uploads',
    advice: 'A run downloads them from the old site. If you have them, pass --uploads.',
  },
  'uploads-nearby': {
    category: 'source',
    title: 'The uploads folder was found near the one that was given',
    advice: 'The files were taken from there. Give it to --uploads, and it is not searched for.',
  },
  'several-uploads': {
    category: 'files',
    title: "Several folders hold the site's files",
    advice: 'If the other is the right one, give it to --uploads.',
  },
  'archive-passed-over': {
    category: 'files',
    title: 'Archives beside the dump that cannot be read',
    advice: 'No uploads were taken from them.',
  },
} satisfies Explanations;
