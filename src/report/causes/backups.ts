import type { Explanations } from '../../model/explanation.ts';

export const BACKUPS = {
  'dump-passed-over': {
    category: 'source',
    title: 'Other dumps in the source that were not used',
    advice:
      'They look like earlier backups, or wp-config.php names another database. To use one of them, pass its file name to --database.',
  },
  'old-backup': {
    category: 'source',
    title: "The dump is in a backup plugin's folder, and may be old",
    advice: 'It was used because the source has no other dump. Check that it is recent.',
    needsDecision: true,
  },
  'dump-beside-config': {
    category: 'source',
    title: 'The WordPress folder holds a dump',
    advice: 'The dump was used. To read the live database instead, pass the path of wp-config.php to --source.',
  },
  'other-home': {
    category: 'source',
    title: 'wp-config.php and the dump give the site different addresses',
    advice: "The dump's address was used. If visitors used the other one, pass it to --site-url.",
    needsDecision: true,
  },
  'computed-setting': {
    category: 'source',
    title: 'Settings that wp-config.php computes in PHP',
    advice:
      'wp-etl does not run that file, so it took these values from the database and the folder. If one is wrong, set it with the flag that is shown.',
  },
  'emptied-options': {
    category: 'source',
    title: 'The backup plugin removed the theme and the list of active plugins from its dump',
    advice:
      'Menu locations, and anything that depends on which plugins were active, may be missing. Pass the whole archive to --source.',
    needsDecision: true,
  },
  'missing-part': {
    category: 'files',
    title: 'Parts of the backup that are missing',
    advice:
      'The files in them cannot be copied. If they hold an .htaccess that kept other files private, wp-etl cannot see it. Put all parts of the backup in one folder.',
    owner: {
      concern: 'loss',
      text: 'The backup is incomplete, so some pictures and files cannot be copied. Can you supply the whole backup?',
    },
    needsDecision: true,
  },
  'no-uploads-in-source': {
    category: 'files',
    title: 'The source does not hold the uploads',
    advice: 'A run downloads them from the old site. If you have a copy of the uploads folder, pass it to --uploads.',
  },
  'uploads-nearby': {
    category: 'source',
    title: 'The uploads folder was found near the one that was given',
    advice: 'The files were taken from there. Give it to --uploads, and it is not searched for.',
  },
  'several-uploads': {
    category: 'files',
    title: "Several folders hold the site's files",
    advice: 'One of them was used. If another is the right one, pass it to --uploads.',
  },
  'archive-passed-over': {
    category: 'files',
    title: 'Archives beside the dump that cannot be read',
    advice: 'No uploads were taken from them. If one holds the uploads, unpack it and pass the folder to --uploads.',
  },
} satisfies Explanations;
