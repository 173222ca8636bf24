import { element } from '../html/element.ts';
import { link, player, playerKindOf } from './player.ts';

/** The sites that WordPress embeds from: a host, and what the path must start with. */
const PROVIDERS = String.raw`
  youtube.com/(watch|playlist|shorts/|live/|embed/|v/) youtu.be/ vimeo.com/ dailymotion.com/ dai.ly/ flickr.com/ flic.kr/
  smugmug.com/ scribd.com/(doc|document)/ wordpress.tv/ videopress.com/v/ polldaddy.com/ poll.fm/ survey.fm/ crowdsignal.net/
  (twitter|x).com/(\w{1,15}(/(status|likes|lists/|timelines/)|$)|i/moments/) soundcloud.com/ (open|play).spotify.com/
  imgur.com/ issuu.com/[^/]+/docs/ mixcloud.com/ ted.com/talks/ (animoto|video214).com/play/ tumblr.com/
  kickstarter.com/projects/ kck.st/ cloudup.com/ reverbnation.com/ reddit.com/r/[^/]+/comments/ speakerdeck.com/
  amazon.(com|com.mx|com.br|com.au|ca|co.uk|co.jp|de|fr|it|es|in|nl|ru|cn)/ a.co/ amzn.(to|eu|in|asia)/ z.cn/
  someecards.com/ some.ly/ tiktok.com/@ pinterest.com(.au|.mx)?/ wolframcloud.com/obj/ pca.st/ anghami.com/
  bsky.app/profile/[^/]+/post/ canva.com/design/ slideshare.net/ screencast.com/`;

const PROVIDER = new RegExp(
  `^https?://([\\w-]+\\.){0,3}(${PROVIDERS.trim().replaceAll('.', '\\.').replace(/\s+/g, '|')})`,
  'i',
);
const YOUTUBE_ID =
  /^https?:\/\/(?:youtu\.be\/|(?:\w+\.)?youtube\.com\/(?:watch\?(?:[^#]{0,500}&)?v=|(?:shorts|live|embed|v)\/))(?!videoseries)([\w-]{11})/i;
const VIMEO_ID = /^https?:\/\/(?:\w+\.)?vimeo\.com\/(?:video\/)?(\d+)(?:\/([\da-f]+))?/i;

/** What WordPress makes of a URL that stands alone: an embed, a player for a file, or nothing. */
export function embedIfKnown(url: string): string | undefined {
  const kind = playerKindOf(url);
  return kind ? player(kind, [url]) : PROVIDER.test(url) ? embedMark(url) : undefined;
}

/** Holds a player where its address follows from the URL alone, and otherwise a link. */
export function embedMark(url: string): string {
  const src = playerAddress(url);
  const frame = { src, width: 560, height: 315, title: 'Embedded video', loading: 'lazy', allowfullscreen: true };
  return element('span', { 'data-embed': url }, src ? element('iframe', frame) : link(url));
}

function playerAddress(url: string): string | undefined {
  const youtube = YOUTUBE_ID.exec(url)?.[1];
  if (youtube) {
    const [, hours = 0, minutes = 0, seconds = 0] = /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d+)?/.exec(url) ?? [];
    const start = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return `https://www.youtube.com/embed/${youtube}${start ? `?start=${start}` : ''}`;
  }
  const [, vimeo, unlistedKey] = VIMEO_ID.exec(url) ?? [];
  return vimeo && `https://player.vimeo.com/video/${vimeo}${unlistedKey ? `?h=${unlistedKey}` : ''}`;
}
