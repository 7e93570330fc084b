{-# LANGUAGE DeriveGeneric #-}

module Shop where

import Data.Aeson
import Data.Text (Text)
import GHC.Generics (Generic)

-- | What a customer bought.
data Order = Order
  { orderFullName :: !Text
  , orderEmail :: Maybe Text -- ^ For the receipt.
  , orderPayments :: [Payment]
  }
  deriving (Generic)

data Payment = Cash | Card {lastDigits :: Text}
  deriving (Generic)

instance ToJSON Order where
  toJSON = genericToJSON defaultOptions {fieldLabelModifier = camelTo2 '_' . drop 5}

instance ToJSON Payment
