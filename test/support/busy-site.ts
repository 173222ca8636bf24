import { attachment, HOME, range, UPLOADS } from './site.ts';

export const POSTS = 900;
export const PICTURES = 120;

const idOfPicture = (number) => POSTS + 1 + (number % PICTURES);

/** Several batches of each kind, whose records refer to earlier and later ones, and give warnings. */
export const BUSY_SITE = {
  users: range(3, (id) => ({ id })),
  terms: range(5, (id) => ({ id, parent: id === 1 ? 5 : 0 })),
  posts: [
    ...range(POSTS, (id) => ({
      id,
      type: id % 10 === 0 ? 'page' : 'post',
      status: id % 97 === 0 ? 'trash' : 'publish',
      parent: id % 20 === 0 ? POSTS + 10 - id : 0,
      author: 1 + (id % 4),
      terms: [1 + (id % 5)],
      content: `"Text" ${id} <a href="${HOME}/?p=${POSTS - id}">on</a>\n\n<img src="${UPLOADS}/${id % 130}.jpg"> [note]${id}[/note]`,
      meta: {
        _thumbnail_id: idOfPicture(id),
        ...(id % 70 === 1 && { ordered: 'a:2:{i:5;a:2:{i:9;i:1;i:8;i:1;}i:2;i:1;}' }),
        ...(id % 300 === 0 && { cut: 'a:1:{s:9:"a";i:1;}' }),
      },
    })),
    ...range(PICTURES, (number) => attachment(POSTS + number, `${number}.jpg`)),
  ],
  comments: range(500, (id) => ({ id, post: 1 + (id % 50), parent: id > 250 ? id - 250 : 0 })),
};
