import { strategyFrontier } from './frontier';
import { optimalStrategy } from './optimal';
import { scenarioSensitivity } from './sensitivity';
import { scenarioSweep } from './sweep';

export const searchFunctions = [optimalStrategy, strategyFrontier, scenarioSweep, scenarioSensitivity];
