import {
  asId,
  asObject,
  asText,
  definePlugin,
  entryFor,
  type Gate,
  type GateHook,
  isRestricted,
  type Meta,
  metaValue,
  namesIn,
  renderContent,
} from '../../src/plugin-kit.ts';
import { audience, forLoggedIn, forVisitors, idsWith, isOn, postsOfType, settingsIn } from '../shared/access.ts';

// A course's own page is public, and its lessons are for its students unless they say otherwise.

const AUDIT = {
  data: 'carried',
  note: 'Courses and lessons become posts, private where they were for students. Enrolments and progress stay behind.',
} as const;
const STUDENTS = ['students'];
const forStudents = (): Gate => ({ to: STUDENTS });
const closedIf = (isClosed: boolean): { restrictedTo: string[] } | undefined =>
  isClosed ? { restrictedTo: STUDENTS } : undefined;
const idIn = (meta: Meta, key: string): number => asId(metaValue(meta, key)) ?? 0;

export const sensei = definePlugin({
  name: 'Sensei',
  folders: ['sensei-lms', 'sensei', 'woothemes-sensei'],
  audit: AUDIT,
  rulesIn: 'posts',
  storage: namesIn('sensei_* sensei-* _lesson_course _lesson_preview course lesson'),
  bookkeeping: { types: ['sensei_message', 'sensei_email'], commentTypes: ['sensei_*'] },

  async setup({ reader, site }) {
    const { access_permission: needsLogin = true } = await settingsIn(reader, 'sensei-settings');
    const isInUse =
      site.activePlugins?.some((folder) => folder.includes('sensei')) ||
      (await reader.count('postmeta', { meta_key: ['_lesson_course'] })) > 0;
    return { isInUse, needsLogin: isOn(needsLogin), openCourses: await idsWith(reader, '_open_access') };
  },
  survey: {
    metaKeys: ['_lesson_course', '_lesson_preview'],
    post({ row: { post_type: type }, meta }, _, { isInUse, needsLogin, openCourses }) {
      const isOpen =
        !needsLogin ||
        Boolean(metaValue(meta, '_lesson_preview')) ||
        openCourses.includes(idIn(meta, '_lesson_course'));
      return closedIf(
        isInUse && (['quiz', 'question', 'multiple_question'].includes(type) || (type === 'lesson' && !isOpen)),
      );
    },
  },
  gates: {
    blocks: {
      'sensei-lms/conditional-content': ({ condition }) => (condition === 'unenrolled' ? forVisitors() : forStudents()),
    },
  },
});

const LIFTER_VISIBILITY: Record<string, () => Gate> = { enrolled: forStudents, logged_in: forLoggedIn };

export const lifterLms = definePlugin({
  name: 'LifterLMS',
  folders: ['lifterlms'],
  audit: AUDIT,
  rulesIn: 'database',
  storage: namesIn('lifterlms_* llms_* _llms_* llms/* course lesson'),
  bookkeeping: {
    types: namesIn(
      'llms_order llms_transaction llms_coupon llms_voucher llms_email llms_engagement llms_*certificate llms_*achievement llms_form',
    ),
    commentTypes: ['llms_order_note'],
  },

  setup: async ({ reader, isActive, site }) => ({
    isListed: isActive && site.activePlugins !== null,
    ofSite: isActive ? asId(await reader.option('lifterlms_membership_required')) : null,
  }),
  survey: {
    metaKeys: namesIn(
      '_llms_parent_course _parent_course _llms_free_lesson _llms_is_restricted _llms_restricted_levels',
    ),
    post({ row: { ID, post_type: type }, meta }, _, { isListed, ofSite }) {
      if (ofSite && ofSite !== ID) return { restrictedTo: [`level:${ofSite}`] };
      if (isOn(metaValue(meta, '_llms_is_restricted')))
        return { restrictedTo: audience({ level: metaValue(meta, '_llms_restricted_levels') }) };
      const isLesson = type === 'lesson' && (isListed || meta.has('_llms_parent_course') || meta.has('_parent_course'));
      return closedIf(
        /^llms_(?:quiz|question|assignment)$/.test(type) || (isLesson && !isOn(metaValue(meta, '_llms_free_lesson'))),
      );
    },
  },
  /** With a sales page, visitors got the excerpt in place of the content. */
  body(_, context) {
    const hasSalesPage = /^(?:content|page|url)$/.test(
      asText(metaValue(context.post.meta, '_llms_sales_page_content_type')),
    );
    return hasSalesPage && isRestricted('content', { llms_visibility: 'enrolled' }, context)
      ? renderContent(context.post.excerpt ?? '', context)
      : undefined;
  },
  gates: {
    shortcodes: { lifterlms_hide_content: forStudents },
    settings: {
      llms_visibility: ({ llms_visibility: who }) => (entryFor(LIFTER_VISIBILITY, asText(who)) ?? forVisitors)(),
    },
  },
});

export const tutor = definePlugin({
  name: 'Tutor LMS',
  folders: ['tutor'],
  audit: AUDIT,
  rulesIn: 'posts',
  storage: namesIn('tutor_* _tutor_* courses lesson'),
  bookkeeping: { types: ['tutor_enrolled'], commentTypes: ['tutor_q_and_a', 'tutor_assignment', 'course_completed'] },

  /** A lesson lies in a topic, and that in a course. */
  async setup({ reader, site }) {
    const openCourses = await idsWith(reader, '_tutor_is_public_course');
    const topics = await postsOfType(reader, 'topics');
    return {
      isListed: site.activePlugins?.includes('tutor'),
      isOpen: new Map(topics.map((topic) => [topic.ID, openCourses.includes(topic.post_parent)])),
    };
  },
  survey: {
    metaKeys: ['_is_preview'],
    post({ row: { post_type: type, post_parent: topic }, meta }, _, { isListed, isOpen }) {
      const isLesson = type === 'lesson' && (isListed || isOpen.has(topic));
      return closedIf(
        type.startsWith('tutor_') || (isLesson && !isOpen.get(topic) && !isOn(metaValue(meta, '_is_preview'))),
      );
    },
  },
});

/** Its shortcodes are ordinary words. */
const ifActive =
  (gate: () => Gate): GateHook<{ isActive: boolean }> =>
  (_settings, _context, { isActive }) =>
    isActive ? gate() : undefined;
const STUDENTS_PARTS = namesIn(
  'student course_complete course_inprogress course_notstarted ld_group ld_certificate ld_quiz_complete',
);

export const learnDash = definePlugin({
  name: 'LearnDash',
  folders: ['sfwd-lms'],
  audit: AUDIT,
  rulesIn: 'posts',
  storage: namesIn('sfwd-* _sfwd-* learndash* ld_* _ld_*'),
  publicTypes: ['sfwd-courses'],
  bookkeeping: {
    types: namesIn('sfwd-transactions sfwd-certificates sfwd-assignment sfwd-essays ld-coupon ld-notification'),
  },

  async setup({ reader, isActive }) {
    const ids = (await postsOfType(reader, 'sfwd-courses')).map((course) => course.ID);
    const metaOf = await reader.meta('post', ids, ['_sfwd-courses']);
    return {
      isActive,
      openCourses: ids.filter(
        (id) => asObject(metaValue(metaOf(id), '_sfwd-courses'))['sfwd-courses_course_price_type'] === 'open',
      ),
    };
  },
  survey: {
    metaKeys: ['course_id', '_sfwd-lessons'],
    post({ row: { post_type: type }, meta }, _, { openCourses }) {
      const isOpen =
        isOn(asObject(metaValue(meta, '_sfwd-lessons'))['sfwd-lessons_sample_lesson']) ||
        openCourses.includes(idIn(meta, 'course_id'));
      return closedIf(
        /^(?:sfwd-(?:quiz|question)|ld-exam)$/.test(type) || (/^sfwd-(?:lessons|topic)$/.test(type) && !isOpen),
      );
    },
  },
  gates: {
    shortcodes: {
      ...Object.fromEntries(STUDENTS_PARTS.map((name) => [name, ifActive(forStudents)])),
      visitor: ifActive(forVisitors),
    },
    blocks: {
      'learndash/ld-visitor': forVisitors,
      ...Object.fromEntries(
        namesIn('student group course-complete course-inprogress course-notstarted').map((name) => [
          `learndash/ld-${name}`,
          forStudents,
        ]),
      ),
    },
  },
});
