/** Apache runs `shell.php.jpg` too, so PHP's endings count anywhere in a name. */
const EXECUTABLE =
  /\.(?:php\d?|pht|phtml|phar|phps)(?:[.\s]|$)|\.(?:cgi|fcgi|pl|py|rb|sh|shtml?|aspx?|ashx|asmx|jspx?|cfm)[.\s]*$/i;
const SERVER_SETTINGS = /(?:^|\/)(?:\.ht\w+|\.user\.ini|php\.ini|web\.config)$/i;

/** Old sites are often compromised, and a backdoor must not move into the new one. */
export function runsOnServer(file: string): boolean {
  return EXECUTABLE.test(file) || SERVER_SETTINGS.test(file);
}

/** Whether a name from the source stays under the folder that it is joined to. */
export function isPlainPath(file: string): boolean {
  return (
    !/[\\\p{Cc}]|^[a-z]:/iu.test(file) && file.split('/').every((part) => part !== '' && part !== '.' && part !== '..')
  );
}
