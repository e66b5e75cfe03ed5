export const MODEL_REQUESTS = {};
