<PageTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Shop Page</Title>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <view>Shop:Page</view>
      <includes>system/footer</includes>
    </Metadata>
  </Metadata>
</PageTemplate>
