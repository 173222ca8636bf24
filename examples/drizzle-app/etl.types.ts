// Written by `etl types` from the target's tables. Run that again when they change.

export interface Tables {
  account: {
    /** text */
    id?: string;
    /** text, refers to user */
    user_id: string;
    /** text */
    account_id: string;
    /** text */
    provider_id: string;
    /** text */
    password?: string | null;
    /** text */
    access_token?: string | null;
    /** text */
    refresh_token?: string | null;
    /** text */
    id_token?: string | null;
    /** timestamp with time zone */
    access_token_expires_at?: Date | string | null;
    /** timestamp with time zone */
    refresh_token_expires_at?: Date | string | null;
    /** text */
    scope?: string | null;
    /** timestamp with time zone, has a default */
    created_at?: Date | string;
    /** timestamp with time zone */
    updated_at: Date | string;
  };
  posts: {
    /** integer, has a default */
    id?: number;
    /** text */
    type: string;
    /** post_status, has a default */
    status?: 'draft' | 'published';
    /** text */
    path?: string | null;
    /** text */
    title: string;
    /** text */
    html: string;
    /** text, refers to user */
    author_id?: string | null;
    /** text[] */
    archives: readonly string[];
    /** timestamp with time zone */
    published_at?: Date | string | null;
  };
  redirects: {
    /** text */
    old_url?: string;
    /** text */
    new_url?: string | null;
    /** integer */
    status_code: number;
    /** text */
    match_type: string;
    /** integer */
    priority: number;
  };
  session: {
    /** text */
    id?: string;
    /** text, refers to user */
    user_id: string;
    /** text */
    token: string;
    /** timestamp with time zone */
    expires_at: Date | string;
    /** text */
    ip_address?: string | null;
    /** text */
    user_agent?: string | null;
    /** timestamp with time zone, has a default */
    created_at?: Date | string;
    /** timestamp with time zone */
    updated_at: Date | string;
  };
  user: {
    /** text */
    id?: string;
    /** text */
    name: string;
    /** text */
    email: string;
    /** boolean, has a default */
    email_verified?: boolean;
    /** text */
    image?: string | null;
    /** timestamp with time zone, has a default */
    created_at?: Date | string;
    /** timestamp with time zone */
    updated_at: Date | string;
  };
  verification: {
    /** text */
    id?: string;
    /** text */
    identifier: string;
    /** text */
    value: string;
    /** timestamp with time zone */
    expires_at: Date | string;
    /** timestamp with time zone, has a default */
    created_at?: Date | string;
    /** timestamp with time zone */
    updated_at: Date | string;
  };
}
