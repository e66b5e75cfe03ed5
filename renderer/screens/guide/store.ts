import { defineStore } from 'pinia';
import { z } from 'zod';
import { useSetting } from '../../stores/settings';

const guideSchema = z.object({ hubId: z.int().optional(), contractId: z.int().optional() }).nullable();

/** The hub and the contract of the bid that the user is being led through; null while the guide is closed. */
export const useGuide = defineStore('guide', () => ({ bid: useSetting('guide', guideSchema, null) }));
