import type { Explanations } from './explanation.ts';

export const FILES = {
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
  'bucket-address': {
    category: 'files',
    title: 'The files are in a bucket, but content looks for them at /storage/uploads',
    advice:
      "Set paths.uploads in etl.config.ts to the bucket's public URL with its prefix, and run again. Or have the application serve that path from the bucket.",
    needsDecision: true,
  },
  'shared-bucket': {
    category: 'privacy',
    title: 'Private files share a bucket with the public ones',
    advice:
      'Check that visitors cannot read their prefix. If the whole bucket is public, set files.privateFolder to another.',
    needsDecision: true,
  },
  'missing-media': {
    category: 'files',
    title: 'Galleries and playlists with missing media',
    advice: 'Readers saw nothing there either.',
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
  'theme-file': {
    category: 'files',
    title: "Files from a theme's or a plugin's folder",
    advice:
      'They are no uploads, so they are not copied, and content still has their old addresses. Copy them into the new application at the same paths.',
    needsDecision: true,
  },
} satisfies Explanations;
