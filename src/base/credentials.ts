const USER_AND_PASSWORD = /(?<=:\/\/)[^/\s]*@/g;
const SECRET_IN_QUERY = /(?<=[?&][\w-]*(?:token|key|secret|password|sig|signature)=)[^&#\s]+/gi;

/** Leaves the logins and tokens out of every URL in a text, so that it can go into a log. */
export function withoutCredentials(text: string): string {
  return text.replace(USER_AND_PASSWORD, "").replace(SECRET_IN_QUERY, "");
}
