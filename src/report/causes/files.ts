import type { Explanations } from '../../model/explanation.ts';

export const FILES = {
  'missing-size': {
    category: 'files',
    title: 'Picture sizes that are missing',
    advice: 'The full-size picture was copied under the name of each missing size.',
  },
  'renamed-file': {
    category: 'files',
    title: 'Uploads whose names the new uploads folder had for other files',
    advice: 'Those files are untouched. The uploads are in the subfolder wp-etl/, where content and redirects lead.',
  },
  'executable-file': {
    category: 'files',
    title: 'Program files among the uploads',
    advice: 'A web server could run them, so they are not copied. Check whether the old site was broken into.',
    owner: {
      concern: 'break-in',
      text: 'Intruders often leave such files. They were not copied. If you cannot explain them, have the old site checked and change its passwords.',
    },
  },
  'host-down': {
    category: 'files',
    title: 'Hosts that stopped answering',
    advice:
      'Their remaining files were not requested. Run again when they are back, or pass --uploads or --skip-files.',
  },
  'bucket-address': {
    category: 'files',
    title: 'The files are in a bucket, but content links to /storage/uploads',
    advice:
      "Set paths.uploads in etl.config.ts to the bucket's public URL with its prefix, and run again. Or have the application serve that path from the bucket.",
    needsDecision: true,
  },
  'shared-bucket': {
    category: 'privacy',
    title: 'Private files share a bucket with the public ones',
    advice:
      'Check that visitors cannot read the private prefix. If the whole bucket is public, set files.privateFolder to another bucket.',
    needsDecision: true,
  },
  'missing-media': {
    category: 'files',
    title: 'Galleries and playlists that name deleted media',
    advice: 'Those items showed nothing on the old site either, so there is nothing to do.',
  },
  'outside-file': {
    category: 'files',
    title: 'Pictures and files that load from other sites',
    advice:
      'They work only as long as that host serves them. To copy them, pass the host to --file-host, or to --alias if it was a former address of this site.',
    owner: {
      concern: 'appearance',
      text: 'They will disappear if that site removes them. Decide whether to copy them, where you have the right to.',
    },
    needsDecision: true,
  },
  'former-host': {
    category: 'files',
    title: 'Pictures and files that load from a former address of this site',
    advice:
      'They will stop working when the old hosting ends. Run again with the flag that is shown, and they are copied like other uploads.',
    owner: {
      concern: 'loss',
      text: 'They will disappear when the old hosting ends. Confirm that this address was yours, so that they can be copied.',
    },
    needsDecision: true,
  },
  'theme-file': {
    category: 'files',
    title: "Files from a theme's or a plugin's folder",
    advice:
      'They are not uploads, so they are not copied, and content still links to their old addresses. Copy them into the new application at the same paths.',
    needsDecision: true,
  },
} satisfies Explanations;
